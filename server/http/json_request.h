#pragma once

#include <google/protobuf/message.h>

#include <string_view>

#include "minlex/file_lexicon.h"

namespace minlex::server {

// What a request says about the form of its reply.
struct JsonStyle {
  bool has_numbers_as_strings = false;  // For JavaScript, which rounds numbers past 2^53.
};

// Fills `message` from a URL's query and from a JSON body; either may be empty. Throws
// INVALID_ARGUMENT for an unknown field, a wrong type, or two values where one is taken.
JsonStyle read_request(const CallLimits& limits, std::string_view query, std::string_view body,
                       google::protobuf::Message& message);

}  // namespace minlex::server
