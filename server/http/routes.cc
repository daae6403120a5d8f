#include "server/http/routes.h"

#include "server/http/caching.h"
#include "server/http/cors.h"
#include "server/http/json.h"
#include "server/http/resources.h"
#include "server/service/gzip.h"

namespace minlex::server {
namespace {

unsigned http_status_of(const Outcome& outcome) {
  switch (outcome.status) {
    case StatusCode::kInvalidArgument:
    case StatusCode::kFailedPrecondition:
      return 400;
    case StatusCode::kUnauthenticated:
      return 401;
    case StatusCode::kPermissionDenied:
      return 403;
    case StatusCode::kNotFound:
      return 404;
    case StatusCode::kAlreadyExists:
    case StatusCode::kAborted:
      return 409;
    case StatusCode::kResourceExhausted:
      return outcome.is_temporary ? 429 : 413;
    case StatusCode::kUnavailable:
      return 503;
    default:
      return 500;
  }
}

// Returns the response for a path that needs no token, or nullopt for any other path. These paths
// reveal nothing of the dictionaries, and a browser or a health probe has no token to send.
std::optional<HttpResponse> public_resource(const HttpRequest& request, const ThreadState& thread) {
  if (request.path != "/healthz") return built_in_resource(request);
  if (thread.is_serving()) return HttpResponse{200, "SERVING\n", "text/plain"};
  return HttpResponse{503, "NOT_SERVING\n", "text/plain", StatusCode::kUnavailable};
}

HttpResponse no_such_path(std::string_view path) {
  std::string message = "nothing is at " + quote(path) + "; the paths are /, /healthz, /metrics, " +
                        std::string(kOpenApiPath);
  for (const Method& method : all_methods()) {
    if (!method.http_path.empty()) message.append(", ").append(method.http_path);
  }
  return response_of({StatusCode::kNotFound, message});
}

// Any page can have a browser follow a link or post a form, but it can add neither a token nor this
// content type without the server's consent.
std::optional<HttpResponse> refusal_of_write(const HttpRequest& request) {
  if (request.verb != "POST") {
    HttpResponse response =
        response_of({StatusCode::kUnimplemented, "a write must be a POST"}, 405);
    response.allows_only_post = true;
    return response;
  }
  if (request.has_json_type || request.caller.has_write_token()) return std::nullopt;
  return response_of(
      {StatusCode::kPermissionDenied,
       "a write without a token needs the header \"Content-Type: application/json\", "
       "which curl --json sends"});
}

}  // namespace

std::optional<HttpResponse> respond_at_once(const HttpRequest& request, const Method* method,
                                            const ThreadState& thread) {
  if (request.is_preflight) return answer_preflight(request, method, thread.snapshot->sharing);
  if (request.verb != "GET" && request.verb != "HEAD" && request.verb != "POST") {
    return response_of({StatusCode::kUnimplemented, "use GET or POST"}, 405);
  }
  if (method == nullptr) {
    if (auto resource = public_resource(request, thread)) return resource;
  }
  if (auto refusal = request.caller.refusal(thread, Port::kHttp, method))
    return response_of(std::move(*refusal));
  if (request.path == "/metrics") {
    return HttpResponse{200, thread.metrics.to_text(*thread.snapshot),
                        "text/plain; version=0.0.4; charset=utf-8"};
  }
  if (method == nullptr) return no_such_path(request.path);
  if (method->access == Access::kWrite) {
    if (auto refusal = refusal_of_write(request)) return refusal;
  }
  if (request.coding == ContentCoding::kUnknown) {
    return response_of({StatusCode::kUnimplemented, "compress with gzip, or not at all"}, 415);
  }
  return std::nullopt;
}

Reply call_method(const HttpRequest& request, const Method& method, Context context,
                  BodyTraits& traits) {
  // A smaller body fits in one packet anyway.
  constexpr std::size_t kLeastToCompress = 512;
  traits = {};
  std::optional<std::uint64_t> checksum;
  context.noted_checksum = &checksum;
  context.is_anonymous = request.caller.is_anonymous(context.snapshot);
  const std::string inflated =
      request.coding == ContentCoding::kNone
          ? ""
          : inflate_request(context, request.body, StatusCode::kInvalidArgument);
  Reply reply = answer_in_json(method, context, request.query,
                               request.coding == ContentCoding::kNone ? request.body : inflated);
  if (checksum) allow_caching(request, *checksum, context.snapshot.sharing.cache_seconds, traits);
  traits.may_be_gzipped = reply.message.size() >= kLeastToCompress;
  traits.is_gzipped = traits.may_be_gzipped && request.accepts_gzip && !traits.is_unchanged;
  if (traits.is_gzipped) reply.message = gzipped(reply.message, [&] { context.budget.check(); });
  return reply;
}

HttpResponse response_of(Outcome outcome, unsigned status) {
  if (outcome.status == StatusCode::kOk) return {200, std::move(outcome.reply.message)};
  return {.status = status != 0 ? status : http_status_of(outcome),
          .body = error_in_json(outcome.status, outcome.error),
          .call_status = outcome.status};
}

}  // namespace minlex::server
