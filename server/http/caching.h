#pragma once

#include <cstdint>

#include "server/http/messages.h"

namespace minlex::server {

// Lets a body be cached, if it depends only on the request's URL and on what has this checksum. A
// cache may reuse it for so many seconds before it asks again.
void allow_caching(const HttpRequest& request, std::uint64_t checksum, std::uint64_t seconds,
                   BodyTraits& traits);

}  // namespace minlex::server
