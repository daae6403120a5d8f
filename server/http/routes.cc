#include "server/http/routes.h"

#include "server/http/json.h"
#include "server/http/page.h"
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
std::optional<HttpResponse> public_resource(std::string_view path, const ThreadState& thread) {
  if (path == "/") return HttpResponse{200, std::string(kPageHtml), "text/html; charset=utf-8"};
  if (path == "/page.js") return HttpResponse{200, std::string(kPageScript), "text/javascript"};
  if (path == "/page.css") return HttpResponse{200, std::string(kPageStyle), "text/css"};
  if (path != "/healthz") return std::nullopt;
  if (thread.is_serving()) return HttpResponse{200, "SERVING\n", "text/plain"};
  return HttpResponse{503, "NOT_SERVING\n", "text/plain", StatusCode::kUnavailable};
}

HttpResponse no_such_path(std::string_view path) {
  std::string message = "nothing is at " + quote(path) + "; the paths are /, /healthz, /metrics";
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
  if (request.verb != "GET" && request.verb != "HEAD" && request.verb != "POST") {
    return response_of({StatusCode::kUnimplemented, "use GET or POST"}, 405);
  }
  if (auto resource = public_resource(request.path, thread)) return resource;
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

Reply call_method(const HttpRequest& request, const Method& method, const Context& context) {
  if (request.coding == ContentCoding::kNone) {
    return answer_in_json(method, context, request.query, request.body);
  }
  const std::string body = inflate_request(context, request.body, StatusCode::kInvalidArgument);
  return answer_in_json(method, context, request.query, body);
}

HttpResponse response_of(Outcome outcome, unsigned status) {
  if (outcome.status == StatusCode::kOk) return {200, std::move(outcome.reply.message)};
  return {.status = status != 0 ? status : http_status_of(outcome),
          .body = error_in_json(outcome.status, outcome.error),
          .call_status = outcome.status};
}

}  // namespace minlex::server
