#pragma once

#include <string_view>

#include "server/catalog/snapshot.h"

namespace minlex::server {

// Whether an Authorization header, empty if there is none, lets a call in.
bool is_authorized(const Snapshot& snapshot, std::string_view authorization) noexcept;

inline constexpr std::string_view kTokenRefusal =
    "the token is missing or wrong; send the header \"authorization: Bearer TOKEN\"";

}  // namespace minlex::server
