#include "server/http/json_reply.h"

#include <absl/strings/escaping.h>
#include <google/protobuf/descriptor.h>

#include <array>
#include <boost/json.hpp>
#include <boost/json/parse.hpp>
#include <boost/json/serializer.hpp>
#include <cmath>
#include <cstdint>

#include "minlex/status.h"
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

  std::string text_of(const proto::Message& message) && {
    write_message(message);
    return std::move(out_);
  }

 private:
  // Each member and item is followed by a comma, and the last of those becomes the closing mark.
  void close(char mark) {
    if (out_.back() == ',') out_.pop_back();
    out_ += mark;
  }

  void write_message(const proto::Message& message) {
    out_ += '{';
    for (int i = 0; i < message.GetDescriptor()->field_count(); ++i) {
      const Field& field = *message.GetDescriptor()->field(i);
      if (field.has_presence() && !message.GetReflection()->HasField(message, &field)) continue;
      if (is_left_out_if_empty(field) && message.GetReflection()->FieldSize(message, &field) == 0)
        continue;
      out_.append("\"").append(field.name()).append("\":");
      write_field(message, field);
      out_ += ',';
    }
    close('}');
  }

  void write_field(const proto::Message& message, const Field& field) {
    if (!field.is_repeated()) return write_value(message, field, 0);
    out_ += field.is_map() ? '{' : '[';
    for (int index = 0; index < message.GetReflection()->FieldSize(message, &field); ++index) {
      if (field.is_map()) {
        write_entry(message.GetReflection()->GetRepeatedMessage(message, &field, index));
      } else {
        write_value(message, field, index);
      }
      out_ += ',';
    }
    close(field.is_map() ? '}' : ']');
  }

  void write_entry(const proto::Message& entry) {
    const json::value key = scalar_of(entry, *entry.GetDescriptor()->map_key(), 0);
    write_scalar(key.is_string() ? key : json::value(json::serialize(key)));
    out_ += ':';
    write_value(entry, *entry.GetDescriptor()->map_value(), 0);
  }

  // `index` is ignored unless the field is repeated.
  void write_value(const proto::Message& message, const Field& field, int index) {
    const proto::Reflection& reflection = *message.GetReflection();
    budget_.spend(4);
    if (holds_json(field)) return write_record(reflection.GetString(message, &field));
    if (field.cpp_type() != Field::CPPTYPE_MESSAGE)
      return write_scalar(scalar_of(message, field, index));
    write_message(field.is_repeated() ? reflection.GetRepeatedMessage(message, &field, index)
                                      : reflection.GetMessage(message, &field));
  }

  // A record is copied as it is, so that its numbers keep their digits. Only a damaged file can
  // give one that is not an object.
  void write_record(const std::string& record) {
    budget_.spend(record.size() / 4);
    boost::system::error_code error;
    if (!json::parse(record, error).is_object())
      throw CallError(StatusCode::kInternal, "the dictionary is damaged: a row is not JSON");
    out_ += record;
  }

  void write_scalar(const json::value& value) {
    std::array<char, 256> piece{};
    for (serializer_.reset(&value); !serializer_.done();)
      out_ += serializer_.read(piece.data(), piece.size());
  }

  json::value scalar_of_64_bits(auto number) const {
    if (style_.has_numbers_as_strings) return json::string(std::to_string(number));
    return number;
  }

  // The switch has no default, so that the compiler warns if Protobuf gains a type.
  json::value scalar_of(const proto::Message& message, const Field& field, int index) const {
    using proto::Reflection;
    const Reflection& reflection = *message.GetReflection();
    const auto get = [&](auto repeated, auto single) {
      return field.is_repeated() ? (reflection.*repeated)(message, &field, index)
                                 : (reflection.*single)(message, &field);
    };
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
        return scalar_of_64_bits(get(&Reflection::GetRepeatedInt64, &Reflection::GetInt64));
      case Field::CPPTYPE_UINT64:
        return scalar_of_64_bits(get(&Reflection::GetRepeatedUInt64, &Reflection::GetUInt64));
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
    return nullptr;
  }

  const JsonStyle& style_;
  Budget& budget_;
  json::serializer serializer_;
  std::string out_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::string write_json(const proto::Message& message, const JsonStyle& style, Budget& budget) {
  return ReplyWriter(style, budget).text_of(message);
}

}  // namespace minlex::server
