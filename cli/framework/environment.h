#pragma once

#include <cstdlib>
#include <string>

namespace minlex::cli {

// Returns the variable's value, which is empty if it is not set.
inline std::string environment_variable(const char* name) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing changes the environment.
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace minlex::cli
