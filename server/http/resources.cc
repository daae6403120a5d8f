#include "server/http/resources.h"

#include <map>

#include "runtime/internal/format.h"
#include "server/http/caching.h"
#include "server/http/embedded.h"
#include "server/http/openapi.h"
#include "server/service/gzip.h"

namespace minlex::server {
namespace {

struct Resource {
  Resource(std::string_view text, std::string_view content_type)
      : plain(text),
        compressed(gzipped(text)),
        type(content_type),
        checksum(format::checksum(std::as_bytes(std::span(text)))) {}

  HttpResponse response_to(const HttpRequest& request) const {
    HttpResponse response{.content_type = type, .traits = {.may_be_gzipped = true}};
    allow_caching(request, checksum, 0, response.traits);
    response.traits.is_gzipped = request.accepts_gzip && !response.traits.is_unchanged;
    if (response.traits.is_unchanged) response.status = 304;
    response.body = response.traits.is_gzipped ? compressed : plain;
    return response;
  }

  std::string plain;
  std::string compressed;
  std::string_view type;
  std::uint64_t checksum;
};

std::map<std::string, Resource> page_resources() {
  std::map<std::string, Resource> by_path;
  for (const auto& [name, text] : page_files()) {
    if (name.ends_with(".html")) {
      by_path.try_emplace("/", text, "text/html; charset=utf-8");
    } else {
      by_path.try_emplace("/" + std::string(name), text,
                          name.ends_with(".css") ? "text/css" : "text/javascript");
    }
  }
  return by_path;
}

}  // namespace

std::optional<HttpResponse> built_in_resource(const HttpRequest& request) {
  if (request.path == kOpenApiPath) {
    static const Resource description(describe_in_openapi(), "application/json");
    return description.response_to(request);
  }
  static const std::map<std::string, Resource> page = page_resources();
  const auto file = page.find(request.path);
  return file == page.end() ? std::nullopt : std::optional(file->second.response_to(request));
}

}  // namespace minlex::server
