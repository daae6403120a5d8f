#include "server/http/cors.h"

#include <algorithm>

#include "server/http/resources.h"
#include "server/http/routes.h"

namespace minlex::server {
namespace {

bool lists_origin(const Sharing& sharing, std::string_view origin) {
  return std::ranges::count(sharing.origins, origin) != 0;
}

// Returns why the page may not use the path, or nothing if it may.
std::string cors_refusal(const HttpRequest& request, const Method* method, const Sharing& sharing) {
  if (!lists_origin(sharing, "*") && !lists_origin(sharing, request.origin)) {
    return "a page from " + quote(request.origin) +
           " may not call this server; start it with --cors-origin for that origin";
  }
  if (!request.path.starts_with("/v1/") && request.path != kOpenApiPath)
    return "a page from another origin may use only the calls under /v1/";
  if (method != nullptr && method->access == Access::kWrite && !sharing.origins_may_write)
    return "a page from another origin may not write; start the server with --cors-writes";
  return {};
}

}  // namespace

// With "*" the response is the same for all origins, and for none, so a cache needs only one copy.
CorsGrant cors_grant(const HttpRequest& request, const Method* method, const Sharing& sharing) {
  if (sharing.origins.empty()) return {};
  const bool is_for_all = lists_origin(sharing, "*");
  if (!cors_refusal(request, method, sharing).empty()) return {.varies = !is_for_all};
  return {is_for_all ? "*" : request.origin, !is_for_all};
}

HttpResponse answer_preflight(const HttpRequest& request, const Method* method,
                              const Sharing& sharing) {
  if (std::string refusal = cors_refusal(request, method, sharing); !refusal.empty())
    return response_of({StatusCode::kPermissionDenied, std::move(refusal)});
  // The wildcard stands for any header but Authorization.
  return {.status = 204,
          .more_headers =
              "Access-Control-Allow-Methods: GET, HEAD, POST\r\n"
              "Access-Control-Allow-Headers: Authorization, Content-Type, If-None-Match, *\r\n"
              "Access-Control-Max-Age: 7200\r\n"};
}

}  // namespace minlex::server
