#include "server/http/resources.h"

#include <map>

#include "server/http/embedded.h"
#include "server/http/openapi.h"
#include "server/service/gzip.h"

namespace minlex::server {
namespace {

struct Resource {
  Resource(std::string_view text, std::string_view content_type)
      : plain(text), compressed(gzipped(text)), type(content_type) {}

  HttpResponse response_to(const HttpRequest& request) const {
    return {.body = request.accepts_gzip ? compressed : plain,
            .content_type = type,
            .traits = {.may_be_gzipped = true, .is_gzipped = request.accepts_gzip}};
  }

  std::string plain;
  std::string compressed;
  std::string_view type;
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
