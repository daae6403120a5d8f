#pragma once

#include <google/protobuf/message.h>

#include <string>

#include "minlex/budget.h"
#include "server/http/json_request.h"

namespace minlex::server {

// Returns the message as one JSON object. Every field is written, even with its default value,
// except unset fields that track presence.
std::string write_json(const google::protobuf::Message& message, const JsonStyle& style,
                       Budget& budget);

}  // namespace minlex::server
