#pragma once

#include <string>

namespace minlex {

// The path to open for a file argument, where "-" is standard input.
inline std::string path_to_read(const std::string& argument) {
  return argument == "-" ? "/dev/stdin" : argument;
}

}  // namespace minlex
