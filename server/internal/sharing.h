#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace minlex::server {

// What callers without a token, pages on other origins, and caches may do.
struct Sharing {
  std::vector<std::string> public_dictionaries;  // Anyone may search and complete in these.
  // As browsers send them, such as "https://example.com", or "*" for any.
  std::vector<std::string> origins;
  bool origins_may_write = false;
  std::uint64_t cache_seconds = 0;  // How long an answer may be reused without asking again.
};

}  // namespace minlex::server
