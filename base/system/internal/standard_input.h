#pragma once

#include <cstddef>
#include <string>

namespace minlex {

// The path to open for a file argument, where "-" is standard input.
inline std::string path_to_read(const std::string& argument) {
  return argument == "-" ? "/dev/stdin" : argument;
}

// Throws if a job would read standard input more than once, or if it needs a closed one.
void refuse_rereading_standard_input(std::ptrdiff_t uses);

}  // namespace minlex
