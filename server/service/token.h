#pragma once

#include <string_view>

#include "server/catalog/snapshot.h"

namespace minlex::server {

// Returns whether a call with this Authorization header, which is empty if there was none, is
// allowed. Every call is allowed if the server has no token.
bool is_authorized(const Snapshot& snapshot, std::string_view authorization) noexcept;

inline constexpr std::string_view kTokenRefusal =
    "the token is missing or wrong; send the header \"authorization: Bearer TOKEN\"";

}  // namespace minlex::server
