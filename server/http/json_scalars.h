#pragma once

#include <google/protobuf/descriptor.h>
#include <google/protobuf/message.h>

#include <boost/json/value.hpp>
#include <string>

namespace minlex::server {

// Returns the field's name as a string. Protobuf returns a string or a view, depending on its
// release.
inline std::string name_of(const google::protobuf::FieldDescriptor& field) {
  return {field.name().begin(), field.name().end()};
}

// Appends `value` to a repeated field, or sets any other field to it. The field must not hold
// messages. A string is accepted for every type, because a URL's query has only strings. Throws
// INVALID_ARGUMENT for a value that the field cannot hold.
void store_scalar(google::protobuf::Message& message,
                  const google::protobuf::FieldDescriptor& field, const boost::json::value& value);

}  // namespace minlex::server
