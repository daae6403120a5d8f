#pragma once

#include <string>
#include <string_view>

#include "server/service/method.h"

namespace minlex::server {

// Inflates a request in gzip or zlib form. Throws RESOURCE_EXHAUSTED as soon as the result passes
// the message size limit, and the status `if_broken` if the data is malformed.
std::string inflate_request(const Context& context, std::string_view compressed,
                            StatusCode if_broken);

// Compresses a reply in gzip form. `pause` is called between the pieces of a large one, and may
// throw.
std::string gzipped(std::string_view plain, const std::function<void()>& pause = {});

}  // namespace minlex::server
