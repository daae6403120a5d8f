#include "server/http/json_scalars.h"

#include <absl/strings/escaping.h>
#include <absl/strings/numbers.h>
#include <fmt/format.h>

#include <cassert>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>

#include "minlex/status.h"
#include "minlex/unicode.h"

namespace minlex::server {
namespace {

namespace json = boost::json;
namespace proto = google::protobuf;
using Field = proto::FieldDescriptor;

[[noreturn]] void refuse_value(const Field& field, const std::string& rule) {
  throw CallError(StatusCode::kInvalidArgument, name_of(field) + ' ' + rule);
}

std::string read_bytes(const Field& field, const json::value& value) {
  const bool is_text = field.type() == Field::TYPE_STRING;
  if (const json::string* text = value.if_string()) {
    if (is_text && !is_valid_utf8(*text)) refuse_value(field, "must be UTF-8");
    return std::string(*text);
  }
  const json::value* encoded =
      value.is_object() ? value.get_object().if_contains("base64") : nullptr;
  std::string bytes;
  if (is_text || encoded == nullptr || !encoded->is_string() ||
      !absl::Base64Unescape(std::string(encoded->get_string()), &bytes)) {
    refuse_value(field, field.is_repeated() ? "must be a list of strings" : "must be a string");
  }
  return bytes;
}

bool read_bool(const Field& field, const json::value& value) {
  if (value == true || value == "true" || value == "1" || value == "") return true;
  if (value == false || value == "false" || value == "0") return false;
  refuse_value(field, "must be true or false");
}

template <typename Integer>
std::optional<Integer> to_integer(const json::value& value) {
  if (const json::string* text = value.if_string()) {
    Integer number = 0;
    const auto result = std::from_chars(text->begin(), text->end(), number);
    if (result.ec == std::errc() && result.ptr == text->end()) return number;
    return std::nullopt;
  }
  boost::system::error_code error;
  const auto number = value.to_number<Integer>(error);
  return error ? std::nullopt : std::optional(number);
}

template <typename Integer>
Integer read_integer(const Field& field, const json::value& value) {
  using Range = std::numeric_limits<Integer>;
  if (const std::optional<Integer> number = to_integer<Integer>(value)) return *number;
  if (!Range::is_signed) refuse_value(field, "takes whole numbers from 0 up");
  refuse_value(field, fmt::format("takes whole numbers from {} to {}", Range::min(), Range::max()));
}

template <typename Real>
Real read_real(const Field& field, const json::value& value) {
  if (value == "NaN") return std::numeric_limits<Real>::quiet_NaN();
  if (value == "Infinity") return std::numeric_limits<Real>::infinity();
  if (value == "-Infinity") return -std::numeric_limits<Real>::infinity();
  double number = value.is_number() ? value.to_number<double>() : 0;
  const bool is_read =
      value.is_number() ||
      (value.is_string() && absl::SimpleAtod(std::string(value.get_string()), &number));
  if (is_read && std::abs(number) <= std::numeric_limits<Real>::max())
    return static_cast<Real>(number);
  refuse_value(field, fmt::format("takes numbers that fit {} bits", 8 * sizeof(Real)));
}

// An enum value may be given by its name or by its number.
int read_enum(const Field& field, const json::value& value) {
  const proto::EnumDescriptor& type = *field.enum_type();
  const std::optional<int> number = to_integer<int>(value);
  std::string names;
  for (int i = 0; i < type.value_count(); ++i) {
    const std::string name(type.value(i)->name());
    if (value == name.c_str() || number == type.value(i)->number()) return type.value(i)->number();
    names.append(i == 0 ? "" : ", ").append(name);
  }
  refuse_value(field, "must be one of " + names);
}

}  // namespace

// The switch has no default, so that the compiler warns if Protobuf gains a type.
void store_scalar(proto::Message& message, const Field& field, const json::value& value) {
  using proto::Reflection;
  const Reflection& reflection = *message.GetReflection();
  const auto put = [&](auto add, auto set, auto content) {
    (reflection.*(field.is_repeated() ? add : set))(&message, &field, content);
  };
  switch (field.cpp_type()) {
    case Field::CPPTYPE_STRING:
      if (field.is_repeated())
        return reflection.AddString(&message, &field, read_bytes(field, value));
      return reflection.SetString(&message, &field, read_bytes(field, value));
    case Field::CPPTYPE_BOOL:
      return put(&Reflection::AddBool, &Reflection::SetBool, read_bool(field, value));
    case Field::CPPTYPE_INT32:
      return put(&Reflection::AddInt32, &Reflection::SetInt32,
                 read_integer<std::int32_t>(field, value));
    case Field::CPPTYPE_UINT32:
      return put(&Reflection::AddUInt32, &Reflection::SetUInt32,
                 read_integer<std::uint32_t>(field, value));
    case Field::CPPTYPE_INT64:
      return put(&Reflection::AddInt64, &Reflection::SetInt64,
                 read_integer<std::int64_t>(field, value));
    case Field::CPPTYPE_UINT64:
      return put(&Reflection::AddUInt64, &Reflection::SetUInt64,
                 read_integer<std::uint64_t>(field, value));
    case Field::CPPTYPE_FLOAT:
      return put(&Reflection::AddFloat, &Reflection::SetFloat, read_real<float>(field, value));
    case Field::CPPTYPE_DOUBLE:
      return put(&Reflection::AddDouble, &Reflection::SetDouble, read_real<double>(field, value));
    case Field::CPPTYPE_ENUM:
      return put(&Reflection::AddEnumValue, &Reflection::SetEnumValue, read_enum(field, value));
    case Field::CPPTYPE_MESSAGE:
      assert(false && "the caller reads a message field by field");
  }
}

}  // namespace minlex::server
