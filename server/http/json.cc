#include "server/http/json.h"

#include <absl/strings/escaping.h>
#include <fmt/format.h>
#include <google/protobuf/descriptor.h>
#include <google/protobuf/message.h>

#include <boost/json.hpp>
#include <memory>

#include "minlex/text.h"
#include "server/http/json_request.h"

namespace minlex::server {
namespace {

namespace json = boost::json;
namespace proto = google::protobuf;
using Field = proto::FieldDescriptor;

std::unique_ptr<proto::Message> new_message(const proto::Descriptor* type) {
  return std::unique_ptr<proto::Message>(
      proto::MessageFactory::generated_factory()->GetPrototype(type)->New());
}

// NOLINTBEGIN(misc-no-recursion): as deep as lookup.proto nests its messages.
json::object write_message(const proto::Message& message, const JsonStyle& style, Budget& budget);

// `index` is for a repeated field.
json::value write_value(const proto::Message& message, const Field& field, int index,
                        const JsonStyle& style, Budget& budget) {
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
    case Field::CPPTYPE_UINT64: {
      const std::uint64_t number = get(&Reflection::GetRepeatedUInt64, &Reflection::GetUInt64);
      if (style.has_numbers_as_strings) return json::string(std::to_string(number));
      return number;
    }
    case Field::CPPTYPE_MESSAGE:
      return write_message(field.is_repeated()
                               ? reflection.GetRepeatedMessage(message, &field, index)
                               : reflection.GetMessage(message, &field),
                           style, budget);
    default:
      throw CallError(StatusCode::kInternal, std::string(field.name()) + " has no JSON form");
  }
}

json::object write_message(const proto::Message& message, const JsonStyle& style, Budget& budget) {
  json::object object;
  for (int i = 0; i < message.GetDescriptor()->field_count(); ++i) {
    const Field& field = *message.GetDescriptor()->field(i);
    json::value& member = object[std::string(field.name())];
    if (!field.is_repeated()) {
      member = write_value(message, field, 0, style, budget);
      continue;
    }
    json::array& items = member.emplace_array();
    const int count = message.GetReflection()->FieldSize(message, &field);
    for (int index = 0; index < count; ++index) {
      items.push_back(write_value(message, field, index, style, budget));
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
  const JsonStyle style = read_request(context, query, body, *request);
  const std::string reply = method.handler(context, request->SerializeAsString()).message;

  const auto response = new_message(types.output_type());
  if (!response->ParseFromString(reply))
    throw CallError(StatusCode::kInternal, "the reply is malformed");
  // The handler may have cut its page at the end of the budget, so writing gets one of its own.
  Budget writing(UINT64_MAX, [&] { context.budget.check(); });
  return json::serialize(write_message(*response, style, writing)) + '\n';
}

std::string error_in_json(StatusCode status, std::string_view message) {
  const json::object error{{"status", status_name(status)}, {"message", printable(message)}};
  return json::serialize(json::object{{"error", error}}) + '\n';
}

}  // namespace minlex::server
