#pragma once

#include <google/protobuf/descriptor.h>
#include <google/protobuf/message.h>

#include <boost/json/value.hpp>
#include <string>

namespace minlex::server {

// Protobuf gives a string or a view, by its release.
inline std::string name_of(const google::protobuf::FieldDescriptor& field) {
  return {field.name().begin(), field.name().end()};
}

// Adds `value` to a repeated field, or sets any other. The field must not hold messages. A URL
// gives everything as a string, so a string will do for each type. Throws INVALID_ARGUMENT for a
// value that the field cannot hold.
void store_scalar(google::protobuf::Message& message,
                  const google::protobuf::FieldDescriptor& field, const boost::json::value& value);

}  // namespace minlex::server
