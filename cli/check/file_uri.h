#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace minlex::cli {

// A relative path gives a relative reference, and an absolute one a file: URI.
std::string uri_of(std::string_view path);
// Returns nullopt unless the URI names a local file.
std::optional<std::string> path_of_uri(std::string_view uri);

}  // namespace minlex::cli
