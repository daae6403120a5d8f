#pragma once

#include <google/protobuf/message.h>

#include <string>

#include "minlex/budget.h"
#include "server/http/json_request.h"

namespace minlex::server {

// A message as one JSON object, with every field but those that have presence and are not set.
std::string write_json(const google::protobuf::Message& message, const JsonStyle& style,
                       Budget& budget);

}  // namespace minlex::server
