#pragma once

#include <string>

namespace minlex::cli {

// Returns the bearer token that is the file's only non-blank line. The file is read as a word list
// is, so its line endings and byte order mark do not matter. No error message shows the token.
std::string read_token_file(const std::string& path);

}  // namespace minlex::cli
