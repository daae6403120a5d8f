#pragma once

#include <string>
#include <vector>

namespace minlex::cli {

// Returns the bearer tokens on the file's non-blank lines, which are one or more. The file is read
// as a word list is, so its line endings and byte order mark do not matter. No error shows a token.
std::vector<std::string> read_token_file(const std::string& path);

}  // namespace minlex::cli
