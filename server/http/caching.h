#pragma once

#include <cstdint>

#include "server/http/messages.h"

namespace minlex::server {

// Lets an answer from the dictionary with this checksum be cached, if the request's URL is all that
// it depends on.
void allow_caching(const HttpRequest& request, std::uint64_t checksum, const Sharing& sharing,
                   BodyTraits& traits);

}  // namespace minlex::server
