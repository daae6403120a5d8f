#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

#include "runtime/lexicon/internal/page_token.h"

namespace minlex::server {

// Wraps a lexicon's page tokens for the wire, and unwraps them. A token holds the last position
// returned, and nothing specific to a file or a process, so it stays valid after a reload and on
// another replica. A checksum ties it to its query. The checksum is no secret, but a forged token
// can only start the listing at another position.
class PageTokens {
 public:
  // `query` lists the parts of the request that must stay the same from page to page.
  PageTokens(TokenKind kind, std::initializer_list<std::string_view> query);

  // Both functions leave an empty token empty. unwrap() throws INVALID_ARGUMENT for a token that is
  // malformed or belongs to another query.
  std::string wrap(std::string_view token) const;
  std::string unwrap(std::string_view wrapped) const;

 private:
  TokenKind kind_;
  std::uint32_t query_checksum_ = 0;
};

}  // namespace minlex::server
