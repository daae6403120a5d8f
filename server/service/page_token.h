#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

namespace minlex::server {

// Makes and reads one query's page tokens. A token holds the last word given out, and nothing of a
// file or a process, so it means the same after a reload and on another replica. A checksum ties
// it to the query; a forged one can do no more than start the listing elsewhere.
class PageTokens {
 public:
  // `query` is whatever must stay the same from page to page.
  PageTokens(std::initializer_list<std::string_view> query);

  std::string after(std::string_view last_word) const;
  // The least word that the page may hold. Throws INVALID_ARGUMENT for another query's token.
  std::string start(std::string_view token) const;

 private:
  std::uint32_t query_checksum_ = 0;
};

}  // namespace minlex::server
