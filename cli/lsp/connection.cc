#include "cli/lsp/connection.h"

#include <absl/strings/ascii.h>
#include <poll.h>

#include <cstdio>

#include "base/internal/line_ends.h"
#include "cli/framework/command.h"
#include "compiler/input/internal/lines.h"
#include "minlex/error.h"

namespace minlex::cli {
namespace {

constexpr std::size_t kLongestHeader = 4096;
constexpr std::uint64_t kLongestBody = std::uint64_t{256} << 20U;

[[noreturn]] void refuse_header() {
  throw Error(
      ErrorCode::kBadInput,
      "a message lacks a Content-Length of at most 256 MiB; let an editor start `minlex lsp`");
}

std::size_t content_length(std::string_view header) {
  constexpr std::string_view kName = "content-length:";
  while (!header.empty()) {
    const std::string line = absl::AsciiStrToLower(std::string(take_line(header)));
    if (!line.starts_with(kName)) continue;
    const std::optional<std::uint64_t> size =
        parse_number(trim(std::string_view(line).substr(kName.size())));
    if (size && *size <= kLongestBody) return *size;
  }
  refuse_header();
}

}  // namespace

std::optional<std::string> Connection::receive() {
  constexpr std::string_view kEndOfHeader = "\r\n\r\n";
  while (input_.buffered().find(kEndOfHeader) == std::string_view::npos) {
    if (input_.buffered().size() > kLongestHeader) refuse_header();
    if (!input_.fill()) return std::nullopt;
  }
  const std::size_t header_size = input_.buffered().find(kEndOfHeader);
  const std::size_t size = content_length(input_.buffered().substr(0, header_size));
  input_.skip(header_size + kEndOfHeader.size());
  while (input_.buffered().size() < size) {
    if (!input_.fill()) return std::nullopt;
  }
  std::string body(input_.buffered().substr(0, size));
  input_.skip(size);
  return body;
}

bool Connection::has_input() const {
  pollfd input{.fd = STDIN_FILENO, .events = POLLIN};
  return !input_.buffered().empty() || (::poll(&input, 1, 0) > 0 && (input.revents & POLLIN) != 0);
}

void Connection::send(boost::json::object message) {
  message["jsonrpc"] = "2.0";
  const std::string body = boost::json::serialize(message);
  const std::string whole = "Content-Length: " + std::to_string(body.size()) + "\r\n\r\n" + body;
  if (std::fwrite(whole.data(), 1, whole.size(), stdout) != whole.size() ||
      std::fflush(stdout) != 0)
    throw_io_error("(standard output)", "write");
}

std::string without_lone_surrogates(std::string json) {
  const auto is_half = [&](std::size_t at, std::string_view digits) {
    return at + 6 <= json.size() && json.compare(at, 2, "\\u") == 0 &&
           absl::ascii_tolower(json[at + 2]) == 'd' &&
           digits.find(absl::ascii_tolower(json[at + 3])) != std::string_view::npos;
  };
  for (std::size_t at = json.find('\\'); at != std::string::npos; at = json.find('\\', at + 2)) {
    if (is_half(at, "89ab") && is_half(at + 6, "cdef")) {
      at += 6;
    } else if (is_half(at, "89abcdef")) {
      json.replace(at + 2, 4, "fffd");
    }
  }
  return json;
}

}  // namespace minlex::cli
