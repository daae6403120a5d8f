#pragma once

#include <string>
#include <string_view>

#include "server/service/method.h"

// Converts any call's messages to and from JSON, by reflection. This differs from Protobuf's own
// JSON mapping: words are plain strings, and 64-bit numbers are numbers unless the request has
// `numbers=strings`. Bytes that are not UTF-8 are written as {"base64": "..."}.
namespace minlex::server {

// Runs `method` and returns its reply as JSON. The request's fields come from a URL's query and
// from a JSON body; either may be empty.
Reply answer_in_json(const Method& method, const Context& context, std::string_view query,
                     std::string_view body);

std::string error_in_json(StatusCode status, std::string_view message);

}  // namespace minlex::server
