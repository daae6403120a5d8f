#include "server/http/syntax.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>
#include <fmt/chrono.h>
#include <fmt/format.h>

#include <algorithm>
#include <boost/beast/http/status.hpp>
#include <ctime>
#include <vector>

namespace minlex::server {
namespace {

namespace http = boost::beast::http;

constexpr unsigned kHttp11 = 11;

// Returns the comma-separated values of a header field, from all of its lines, in lower case.
std::vector<std::string> members_of(const RequestHead& head, http::field field) {
  std::vector<std::string> members;
  for (auto [line, end] = head.equal_range(field); line != end; ++line) {
    const absl::string_view value(line->value().data(), line->value().size());
    for (const absl::string_view member : absl::StrSplit(value, ',', absl::SkipWhitespace())) {
      members.push_back(absl::AsciiStrToLower(absl::StripAsciiWhitespace(member)));
    }
  }
  return members;
}

HttpResponse malformed(std::string message) {
  return response_of({StatusCode::kInvalidArgument, std::move(message)});
}

// Refuses a request whose body's length is ambiguous (RFC 9112, section 6.3). Beast would treat a
// body in any transfer coding but chunked as no body at all.
std::optional<HttpResponse> refusal_of_framing(const RequestHead& head) {
  if (head.count(http::field::transfer_encoding) == 0) return std::nullopt;
  const std::vector<std::string> codings = members_of(head, http::field::transfer_encoding);
  if (head.version() < kHttp11 || head.count(http::field::content_length) != 0 || codings.empty() ||
      codings.back() != "chunked" || std::ranges::count(codings, "chunked") != 1) {
    return malformed(
        "the body's end cannot be told; send either Content-Length or, in HTTP/1.1, "
        "Transfer-Encoding: chunked");
  }
  if (codings.size() == 1) return std::nullopt;
  return response_of({StatusCode::kUnimplemented,
                      "the only Transfer-Encoding is chunked; compress with Content-Encoding"},
                     501);
}

// Checks the Host header as RFC 9112, section 3.2, requires.
bool has_valid_host(const RequestHead& head) {
  const std::size_t count = head.count(http::field::host);
  if (count != 1) return count == 0 && head.version() < kHttp11;
  return std::ranges::all_of(head[http::field::host], [](char letter) {
    return absl::ascii_isalnum(static_cast<unsigned char>(letter)) ||
           std::string_view("-._~%!$&'()*+,;=:[]").find(letter) != std::string_view::npos;
  });
}

// Strips the scheme and host from a target that is a whole URL, as clients send to a proxy (RFC
// 9112, section 3.2.2).
std::string_view without_origin(std::string_view target) {
  for (const std::string_view scheme : {"http://", "https://"}) {
    if (boost::beast::iequals(target.substr(0, scheme.size()), scheme)) {
      return target.substr(std::min(target.find_first_of("/?", scheme.size()), target.size()));
    }
  }
  return target;
}

ContentCoding content_coding_of(const RequestHead& head) {
  std::vector<std::string> codings = members_of(head, http::field::content_encoding);
  std::erase(codings, "identity");
  if (codings.empty()) return ContentCoding::kNone;
  const std::string& coding = codings.front();
  const bool is_known = coding == "gzip" || coding == "x-gzip" || coding == "deflate";
  return is_known && codings.size() == 1 ? ContentCoding::kCompressed : ContentCoding::kUnknown;
}

// A coding is refused by the weight 0, and one that is named overrides the wildcard (RFC 9110,
// section 12.5.3).
bool accepts_gzip(const RequestHead& head) {
  bool accepts_any = false;
  for (std::string member : members_of(head, http::field::accept_encoding)) {
    std::erase_if(member, absl::ascii_isspace);
    const std::size_t weight = member.find(";q=");
    const bool is_accepted = weight == std::string::npos ||
                             member.find_first_of("123456789", weight) != std::string::npos;
    member.resize(std::min(member.find(';'), member.size()));
    if (member == "gzip" || member == "x-gzip") return is_accepted;
    if (member == "*") accepts_any = is_accepted;
  }
  return accepts_any;
}

const std::string& current_date() {
  thread_local std::time_t formatted_at = -1;
  thread_local std::string date;
  if (const std::time_t now = std::time(nullptr); std::exchange(formatted_at, now) != now) {
    date = fmt::format("{:%a, %d %b %Y %H:%M:%S} GMT", fmt::gmtime(now));
  }
  return date;
}

// Returns the header line that tells the client what would have been accepted, if the status has
// one.
std::string_view hint_header_for(const HttpResponse& response) {
  switch (response.status) {
    case 401:
      return "WWW-Authenticate: Bearer\r\n";
    case 405:
      return response.allows_only_post ? "Allow: POST\r\n" : "Allow: GET, HEAD, POST\r\n";
    case 415:
      return "Accept-Encoding: gzip, deflate\r\n";
    default:
      return "";
  }
}

}  // namespace

std::optional<HttpResponse> refusal_of(const RequestHead& head) {
  if (auto refusal = refusal_of_framing(head)) return refusal;
  if (!has_valid_host(head)) return malformed("send one Host header, with the server's name");
  if (head.count(http::field::authorization) > 1) return malformed("send one Authorization header");
  return std::nullopt;
}

HttpRequest request_of(const RequestHead& head, const Snapshot& snapshot) {
  const std::string_view target = without_origin(head.target());
  const std::size_t mark = std::min(target.find('?'), target.size());
  Caller caller;
  for (const auto& field : head) {
    const absl::string_view name(field.name_string().data(), field.name_string().size());
    caller.add_header(snapshot, absl::AsciiStrToLower(name), field.value());
  }
  const std::string_view type = head[http::field::content_type];
  return {.verb = head.method_string(),
          .path = mark == 0 ? "/" : std::string(target.substr(0, mark)),
          .query = std::string(target.substr(std::min(mark + 1, target.size()))),
          .caller = std::move(caller),
          .has_json_type =
              boost::beast::iequals(type.substr(0, type.find_first_of("; ")), "application/json"),
          .coding = content_coding_of(head),
          .accepts_gzip = accepts_gzip(head),
          .known_tags = members_of(head, http::field::if_none_match),
          .origin = head[http::field::origin],
          .is_preflight = head.method() == http::verb::options &&
                          head.count(http::field::origin) != 0 &&
                          head.count(http::field::access_control_request_method) != 0};
}

bool expects_to_continue(const RequestHead& head) {
  return head.version() >= kHttp11 &&
         boost::beast::iequals(head[http::field::expect], "100-continue");
}

std::string head_of(const HttpResponse& response, const CorsGrant& cors, bool keep_alive) {
  const BodyTraits& traits = response.traits;
  std::string head =
      fmt::format("{}{} {}\r\nDate: {}\r\n", kResponseStart, response.status,
                  std::string_view(http::obsolete_reason(http::int_to_status(response.status))),
                  current_date());
  const auto out = std::back_inserter(head);
  if (has_body(response)) {
    fmt::format_to(out, "Content-Type: {}\r\nContent-Length: {}\r\n", response.content_type,
                   response.body.size());
  }
  if (traits.is_gzipped) head += "Content-Encoding: gzip\r\n";
  const std::string varying = std::string(cors.varies ? ", Origin" : "") +
                              (traits.may_be_gzipped ? ", Accept-Encoding" : "") +
                              (traits.needs_token ? ", Authorization" : "");
  if (!varying.empty()) fmt::format_to(out, "Vary:{}\r\n", std::string_view(varying).substr(1));
  if (!cors.allowed_origin.empty()) {
    fmt::format_to(out,
                   "Access-Control-Allow-Origin: {}\r\nAccess-Control-Expose-Headers: ETag\r\n",
                   cors.allowed_origin);
  }
  if (!traits.tag.empty()) fmt::format_to(out, "ETag: {}\r\n", traits.tag);
  fmt::format_to(
      out,
      "Connection: {}\r\n{}{}Cache-Control: {}\r\nX-Content-Type-Options: nosniff\r\n"
      "Content-Security-Policy: default-src 'self'; img-src data:; frame-ancestors 'none'\r\n\r\n",
      keep_alive ? "keep-alive" : "close", hint_header_for(response), response.more_headers,
      traits.tag.empty() ? "no-store" : std::string_view(traits.cache_control));
  return head;
}

}  // namespace minlex::server
