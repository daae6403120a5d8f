#pragma once

#include <google/protobuf/message.h>

#include <string>

#include "minlex/budget.h"
#include "server/http/json_request.h"

namespace minlex::server {

// Whether the field's bytes are themselves a JSON object, which is written as one and not as a
// string.
inline bool holds_json(const google::protobuf::FieldDescriptor& field) {
  return field.full_name() == "minlex.v1.SearchHit.record";
}

// A page has this list only if values were asked for, and facts have the others only for records.
inline bool is_left_out_if_empty(const google::protobuf::FieldDescriptor& field) {
  return field.is_repeated() && (field.full_name() == "minlex.v1.WordPage.values" ||
                                 std::string_view(field.name()).ends_with("_columns"));
}

// Returns the message as one JSON object. Every other field is written, even with its default
// value, except unset fields that track presence.
std::string write_json(const google::protobuf::Message& message, const JsonStyle& style,
                       Budget& budget);

}  // namespace minlex::server
