#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "minlex/error.h"

// A file's page token is a byte for the kind of its results, and then the position of the last
// result that was given. The server sends only the position, as it ties each token to its query
// itself.
namespace minlex {

enum class TokenKind : char { kWords = 1, kMatches, kCompletions, kForms, kNearCompletions };

inline std::string make_token(TokenKind kind, std::string_view position) {
  return static_cast<char>(kind) + std::string(position);
}

[[noreturn]] inline void refuse_token() {
  throw Error(ErrorCode::kInvalidArgument,
              "the page token is not from this query; repeat the query that gave it, or start "
              "again with none");
}

// Returns nothing for the empty token, and throws for one of another kind.
inline std::optional<std::string_view> position_in(TokenKind kind, std::string_view token) {
  if (token.empty()) return std::nullopt;
  if (token.front() != static_cast<char>(kind)) refuse_token();
  return token.substr(1);
}

}  // namespace minlex
