#include "server/service/token.h"

#include <absl/strings/match.h>
#include <openssl/crypto.h>

#include <algorithm>

namespace minlex::server {

bool is_authorized(const Snapshot& snapshot, std::string_view authorization) noexcept {
  if (!snapshot.token) return true;
  constexpr absl::string_view kScheme = "Bearer ";
  if (!absl::StartsWithIgnoreCase({authorization.data(), authorization.size()}, kScheme)) {
    return false;
  }
  const std::string_view given = authorization.substr(
      std::min(authorization.find_first_not_of(' ', kScheme.size()), authorization.size()));
  return given.size() == snapshot.token->size() &&
         CRYPTO_memcmp(given.data(), snapshot.token->data(), given.size()) == 0;
}

}  // namespace minlex::server
