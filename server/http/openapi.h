#pragma once

#include <string>

namespace minlex::server {

// Returns an OpenAPI 3.0 description of the JSON calls, made from the protos and their comments.
std::string describe_in_openapi();

}  // namespace minlex::server
