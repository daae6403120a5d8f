#pragma once

#include <string>

namespace minlex::cli {

// A file's one line, however an editor or a shell saved it. No error shows the token.
std::string read_token_file(const std::string& path);

}  // namespace minlex::cli
