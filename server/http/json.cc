#include "server/http/json.h"

#include <absl/strings/escaping.h>
#include <fmt/format.h>
#include <google/protobuf/descriptor.h>
#include <google/protobuf/message.h>

#include <algorithm>
#include <boost/json.hpp>
#include <charconv>
#include <memory>

#include "minlex/text.h"
#include "server/wire/grpc_format.h"

namespace minlex::server {
namespace {

namespace json = boost::json;
namespace proto = google::protobuf;
using Field = proto::FieldDescriptor;

[[noreturn]] void refuse(const std::string& message) {
  throw CallError(StatusCode::kInvalidArgument, message);
}

// Protobuf gives a string or a view, by its release.
std::string name_of(const Field& field) { return std::string(field.name()); }

std::unique_ptr<proto::Message> new_message(const proto::Descriptor* type) {
  return std::unique_ptr<proto::Message>(
      proto::MessageFactory::generated_factory()->GetPrototype(type)->New());
}

const Field& field_named(const proto::Message& message, std::string_view name) {
  const proto::Descriptor& type = *message.GetDescriptor();
  std::string names;
  for (int i = 0; i < type.field_count(); ++i) {
    const Field& field = *type.field(i);
    if (field.name() == name || field.json_name() == name) return field;
    names += (i == 0 ? "" : ", ") + name_of(field);
  }
  refuse(fmt::format("{} is not a field; the fields are {}", quote(name), names));
}

std::string read_bytes(const Field& field, const json::value& value) {
  const bool is_text = field.type() == Field::TYPE_STRING;
  if (const json::string* text = value.if_string()) {
    if (is_text && !is_valid_utf8(*text)) refuse(name_of(field) + " must be UTF-8");
    return std::string(*text);
  }
  const json::value* encoded =
      value.is_object() ? value.get_object().if_contains("base64") : nullptr;
  std::string bytes;
  if (is_text || encoded == nullptr || !encoded->is_string() ||
      !absl::Base64Unescape(std::string(encoded->get_string()), &bytes)) {
    refuse(name_of(field) +
           (field.is_repeated() ? " must be a list of strings" : " must be a string"));
  }
  return bytes;
}

// A URL gives everything as a string.
std::uint64_t read_number(const Field& field, const json::value& value, std::uint64_t most) {
  boost::system::error_code error;
  auto number = value.to_number<std::uint64_t>(error);
  bool is_valid = !error;
  if (const json::string* text = value.if_string()) {
    const auto result = std::from_chars(text->begin(), text->end(), number);
    is_valid = result.ec == std::errc() && result.ptr == text->end();
  }
  if (!is_valid || number > most) refuse(name_of(field) + " takes whole numbers from 0 up");
  return number;
}

bool read_bool(const Field& field, const json::value& value) {
  if (value == true || value == "true" || value == "1" || value == "") return true;
  if (value == false || value == "false" || value == "0") return false;
  refuse(name_of(field) + " must be true or false");
}

// Adds to a repeated field, and sets any other.
void store(const Context& context, proto::Message& message, const Field& field,
           const json::value& value) {
  using proto::Reflection;
  const Reflection& reflection = *message.GetReflection();
  const auto put = [&](auto add, auto set, auto content) {
    (reflection.*(field.is_repeated() ? add : set))(&message, &field, std::move(content));
  };
  context.budget.spend(4);
  if (field.is_repeated()) context.check_batch(reflection.FieldSize(message, &field) + 1);
  switch (field.cpp_type()) {
    case Field::CPPTYPE_STRING:
      if (field.is_repeated())
        return reflection.AddString(&message, &field, read_bytes(field, value));
      return reflection.SetString(&message, &field, read_bytes(field, value));
    case Field::CPPTYPE_BOOL:
      return put(&Reflection::AddBool, &Reflection::SetBool, read_bool(field, value));
    case Field::CPPTYPE_UINT32:
      return put(&Reflection::AddUInt32, &Reflection::SetUInt32,
                 static_cast<std::uint32_t>(read_number(field, value, UINT32_MAX)));
    case Field::CPPTYPE_UINT64:
      return put(&Reflection::AddUInt64, &Reflection::SetUInt64,
                 read_number(field, value, UINT64_MAX));
    default:
      throw CallError(StatusCode::kInternal, name_of(field) + " has no JSON form");
  }
}

// By hand, as URL libraries refuse the raw UTF-8 that curl sends.
void read_query(const Context& context, std::string_view query, proto::Message& message) {
  while (!query.empty()) {
    std::string pair(query.substr(0, query.find('&')));
    query.remove_prefix(std::min(pair.size() + 1, query.size()));
    if (pair.empty()) continue;
    std::ranges::replace(pair, '+', ' ');
    const std::size_t equals = pair.find('=');
    const std::string value = equals == std::string::npos ? "" : pair.substr(equals + 1);
    store(context, message, field_named(message, wire::percent_decode(pair.substr(0, equals))),
          json::value(wire::percent_decode(value)));
  }
}

void read_body(const Context& context, std::string_view body, proto::Message& message) {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  if (body.starts_with(kByteOrderMark)) body.remove_prefix(kByteOrderMark.size());
  boost::system::error_code error;
  json::stream_parser parser;
  const std::size_t parsed = parser.write(body, error);
  if (!error) parser.finish(error);
  if (error) {
    refuse(fmt::format("the body is not JSON in UTF-8: {} at byte {}", error.message(), parsed));
  }
  const json::value document = parser.release();
  if (!document.is_object()) refuse("the body must be a JSON object");
  for (const auto& [key, value] : document.get_object()) {
    const Field& field = field_named(message, key);
    if (field.is_repeated() && value.is_array()) {
      for (const json::value& item : value.get_array()) store(context, message, field, item);
    } else if (!value.is_null()) {
      store(context, message, field, value);
    }
  }
}

// NOLINTBEGIN(misc-no-recursion): as deep as lookup.proto nests its messages.
json::object write_message(const proto::Message& message, Budget& budget);

// `index` is for a repeated field.
json::value write_value(const proto::Message& message, const Field& field, int index,
                        Budget& budget) {
  using proto::Reflection;
  const Reflection& reflection = *message.GetReflection();
  const auto get = [&](auto repeated, auto single) {
    return field.is_repeated() ? (reflection.*repeated)(message, &field, index)
                               : (reflection.*single)(message, &field);
  };
  budget.spend(4);
  switch (field.cpp_type()) {
    case Field::CPPTYPE_STRING: {
      const std::string bytes = get(&Reflection::GetRepeatedString, &Reflection::GetString);
      if (is_valid_utf8(bytes)) return json::string(bytes);
      return json::object{{"base64", absl::Base64Escape(bytes)}};
    }
    case Field::CPPTYPE_BOOL:
      return get(&Reflection::GetRepeatedBool, &Reflection::GetBool);
    case Field::CPPTYPE_UINT32:
      return get(&Reflection::GetRepeatedUInt32, &Reflection::GetUInt32);
    case Field::CPPTYPE_UINT64:
      return get(&Reflection::GetRepeatedUInt64, &Reflection::GetUInt64);
    case Field::CPPTYPE_MESSAGE:
      return write_message(field.is_repeated()
                               ? reflection.GetRepeatedMessage(message, &field, index)
                               : reflection.GetMessage(message, &field),
                           budget);
    default:
      throw CallError(StatusCode::kInternal, name_of(field) + " has no JSON form");
  }
}

json::object write_message(const proto::Message& message, Budget& budget) {
  json::object object;
  for (int i = 0; i < message.GetDescriptor()->field_count(); ++i) {
    const Field& field = *message.GetDescriptor()->field(i);
    if (!field.is_repeated()) {
      object[name_of(field)] = write_value(message, field, 0, budget);
      continue;
    }
    json::array& items = object[name_of(field)].emplace_array();
    const int count = message.GetReflection()->FieldSize(message, &field);
    for (int index = 0; index < count; ++index) {
      items.push_back(write_value(message, field, index, budget));
    }
  }
  return object;
}
// NOLINTEND(misc-no-recursion)

}  // namespace

std::string answer_in_json(const Method& method, const Context& context, std::string_view query,
                           std::string_view body) {
  const proto::MethodDescriptor& types = *proto::DescriptorPool::generated_pool()->FindMethodByName(
      fmt::format("{}.{}", method.service(), method.name()));
  context.budget.spend(64 + ((query.size() + body.size()) / 2));
  const auto request = new_message(types.input_type());
  read_query(context, query, *request);
  if (!body.empty()) read_body(context, body, *request);
  const std::string reply = method.handler(context, request->SerializeAsString()).message;

  const auto response = new_message(types.output_type());
  if (!response->ParseFromString(reply))
    throw CallError(StatusCode::kInternal, "the reply is malformed");
  // The handler may have cut its page at the end of the budget, so writing gets one of its own.
  Budget writing(UINT64_MAX, [&] { context.budget.check(); });
  return json::serialize(write_message(*response, writing)) + '\n';
}

std::string error_in_json(StatusCode status, std::string_view message) {
  const json::object error{{"status", status_name(status)}, {"message", printable(message)}};
  return json::serialize(json::object{{"error", error}}) + '\n';
}

}  // namespace minlex::server
