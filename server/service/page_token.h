#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

namespace minlex::server {

// Wraps a lexicon's page tokens for the wire, and unwraps them. A token holds the last position
// given out, and nothing of a file or a process, so it means the same after a reload and on another
// replica. A checksum ties it to its query; a forged one can only start the listing elsewhere.
class PageTokens {
 public:
  // `query` is whatever must stay the same from page to page.
  PageTokens(std::initializer_list<std::string_view> query);

  // For both, an empty token stays empty. unwrap() throws INVALID_ARGUMENT for another query's.
  std::string wrap(std::string_view token) const;
  std::string unwrap(std::string_view wrapped) const;

 private:
  std::uint32_t query_checksum_ = 0;
};

}  // namespace minlex::server
