#include "server/http/json_reply.h"

#include <absl/strings/escaping.h>
#include <google/protobuf/descriptor.h>

#include <boost/json.hpp>
#include <cmath>
#include <cstdint>

#include "minlex/unicode.h"

namespace minlex::server {
namespace {

namespace json = boost::json;
namespace proto = google::protobuf;
using Field = proto::FieldDescriptor;

json::value bytes_in_json(const std::string& bytes) {
  if (is_valid_utf8(bytes)) return json::string(bytes);
  return json::object{{"base64", absl::Base64Escape(bytes)}};
}

// JSON has no numbers for NaN and the infinities, so they are strings, spelt as Protobuf spells
// them.
json::value real_in_json(double number) {
  if (std::isnan(number)) return "NaN";
  if (std::isinf(number)) return number > 0 ? "Infinity" : "-Infinity";
  return number;
}

json::value enum_in_json(const Field& field, int number) {
  const proto::EnumValueDescriptor* known = field.enum_type()->FindValueByNumber(number);
  if (known == nullptr) return number;
  return json::string(std::string(known->name()));
}

// NOLINTBEGIN(misc-no-recursion): as deep as the server's own reply nests its messages.
class ReplyWriter {
 public:
  ReplyWriter(const JsonStyle& style, Budget& budget) : style_(style), budget_(budget) {}

  json::object write_message(const proto::Message& message) {
    json::object object;
    for (int i = 0; i < message.GetDescriptor()->field_count(); ++i) {
      const Field& field = *message.GetDescriptor()->field(i);
      if (field.has_presence() && !message.GetReflection()->HasField(message, &field)) continue;
      object[std::string(field.name())] = write_field(message, field);
    }
    return object;
  }

 private:
  json::value write_field(const proto::Message& message, const Field& field) {
    if (!field.is_repeated()) return write_value(message, field, 0);
    const int count = message.GetReflection()->FieldSize(message, &field);
    if (!field.is_map()) {
      json::array items;
      for (int index = 0; index < count; ++index)
        items.push_back(write_value(message, field, index));
      return items;
    }
    json::object members;
    for (int index = 0; index < count; ++index) {
      const proto::Message& entry =
          message.GetReflection()->GetRepeatedMessage(message, &field, index);
      const json::value key = write_value(entry, *field.message_type()->map_key(), 0);
      members[key.is_string() ? std::string(key.get_string()) : json::serialize(key)] =
          write_value(entry, *field.message_type()->map_value(), 0);
    }
    return members;
  }

  json::value write_64_bit(auto number) const {
    if (style_.has_numbers_as_strings) return json::string(std::to_string(number));
    return number;
  }

  // `index` is ignored unless the field is repeated. The switch has no default, so that the
  // compiler warns if Protobuf gains a type.
  json::value write_value(const proto::Message& message, const Field& field, int index) {
    using proto::Reflection;
    const Reflection& reflection = *message.GetReflection();
    const auto get = [&](auto repeated, auto single) {
      return field.is_repeated() ? (reflection.*repeated)(message, &field, index)
                                 : (reflection.*single)(message, &field);
    };
    budget_.spend(4);
    switch (field.cpp_type()) {
      case Field::CPPTYPE_STRING:
        return bytes_in_json(get(&Reflection::GetRepeatedString, &Reflection::GetString));
      case Field::CPPTYPE_BOOL:
        return get(&Reflection::GetRepeatedBool, &Reflection::GetBool);
      case Field::CPPTYPE_INT32:
        return get(&Reflection::GetRepeatedInt32, &Reflection::GetInt32);
      case Field::CPPTYPE_UINT32:
        return get(&Reflection::GetRepeatedUInt32, &Reflection::GetUInt32);
      case Field::CPPTYPE_INT64:
        return write_64_bit(get(&Reflection::GetRepeatedInt64, &Reflection::GetInt64));
      case Field::CPPTYPE_UINT64:
        return write_64_bit(get(&Reflection::GetRepeatedUInt64, &Reflection::GetUInt64));
      case Field::CPPTYPE_FLOAT:
        return real_in_json(get(&Reflection::GetRepeatedFloat, &Reflection::GetFloat));
      case Field::CPPTYPE_DOUBLE:
        return real_in_json(get(&Reflection::GetRepeatedDouble, &Reflection::GetDouble));
      case Field::CPPTYPE_ENUM:
        return enum_in_json(field,
                            get(&Reflection::GetRepeatedEnumValue, &Reflection::GetEnumValue));
      case Field::CPPTYPE_MESSAGE:
        break;
    }
    return write_message(field.is_repeated() ? reflection.GetRepeatedMessage(message, &field, index)
                                             : reflection.GetMessage(message, &field));
  }

  const JsonStyle& style_;
  Budget& budget_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::string write_json(const proto::Message& message, const JsonStyle& style, Budget& budget) {
  return json::serialize(ReplyWriter(style, budget).write_message(message));
}

}  // namespace minlex::server
