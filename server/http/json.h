#pragma once

#include <string>
#include <string_view>

#include "server/service/method.h"

// The JSON form of any call's messages, by reflection. Unlike Protobuf's own, it has words as
// plain strings, and 64-bit numbers as numbers unless the request has `numbers=strings`. Bytes that
// are not UTF-8 are {"base64": "..."}.
namespace minlex::server {

// Takes the request's fields from a URL's query and from a JSON body; either may be empty.
std::string answer_in_json(const Method& method, const Context& context, std::string_view query,
                           std::string_view body);

std::string error_in_json(StatusCode status, std::string_view message);

}  // namespace minlex::server
