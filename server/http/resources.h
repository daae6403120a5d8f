#pragma once

#include <optional>
#include <string_view>

#include "server/http/messages.h"

namespace minlex::server {

inline constexpr std::string_view kOpenApiPath = "/openapi.json";

// Returns the response for a file of the page or for the description of the API, and nothing for
// any other path.
std::optional<HttpResponse> built_in_resource(const HttpRequest& request);

}  // namespace minlex::server
