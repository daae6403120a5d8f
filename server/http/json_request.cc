#include "server/http/json_request.h"

#include <absl/strings/escaping.h>
#include <fmt/format.h>
#include <google/protobuf/descriptor.h>

#include <algorithm>
#include <boost/json.hpp>
#include <charconv>
#include <optional>
#include <vector>

#include "minlex/text.h"
#include "server/wire/internal/grpc_format.h"

namespace minlex::server {
namespace {

namespace json = boost::json;
namespace proto = google::protobuf;
using Field = proto::FieldDescriptor;

[[noreturn]] void refuse(const std::string& message) {
  throw CallError(StatusCode::kInvalidArgument, message);
}

[[noreturn]] void refuse_two_values(std::string_view name) {
  refuse(fmt::format("{} is given twice, with different values; give it once", quote(name)));
}

// Protobuf gives a string or a view, by its release.
std::string name_of(const Field& field) { return {field.name().begin(), field.name().end()}; }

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
  // Personal words cannot be split over several requests, so they are no batch.
  if (field.is_repeated() && !std::string_view(field.name()).ends_with("_words"))
    context.check_batch(reflection.FieldSize(message, &field) + 1);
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

// The "key": value texts of a well-formed object.
std::vector<std::string_view> members_of_object(std::string_view object) {
  std::vector<std::string_view> members;
  std::size_t start = object.find('{') + 1;
  bool is_in_string = false;
  for (std::size_t at = start, depth = 1; depth != 0; ++at) {
    const char byte = object[at];
    if (is_in_string || byte == '"') {
      if (byte == '\\') ++at;
      if (byte == '"') is_in_string = !is_in_string;
      continue;
    }
    if (byte == '{' || byte == '[') ++depth;
    if (byte == '}' || byte == ']') --depth;
    if (depth == 0 || (depth == 1 && byte == ',')) {
      members.push_back(object.substr(start, at - start));
      start = at + 1;
    }
  }
  return members;
}

json::object parse_object(std::string_view body) {
  boost::system::error_code error;
  json::stream_parser parser;
  const std::size_t parsed = parser.write(body, error);
  if (!error) parser.finish(error);
  if (error) {
    refuse(fmt::format("the body is not JSON in UTF-8: {} at byte {}", error.message(), parsed));
  }
  json::value document = parser.release();
  if (!document.is_object()) refuse("the body must be a JSON object");
  return std::move(document.get_object());
}

// Of two members with one key, the parser keeps the last and says nothing.
void refuse_lost_members(std::string_view body, const json::object& kept, Budget& budget) {
  const std::vector<std::string_view> members = members_of_object(body);
  if (kept.empty() || members.size() == kept.size()) return;
  for (const std::string_view member : members) {
    budget.spend(64 + member.size());
    for (const auto& [key, value] : parse_object('{' + std::string(member) + '}')) {
      if (kept.at(key) != value) refuse_two_values(key);
    }
  }
}

class RequestReader {
 public:
  RequestReader(const Context& context, proto::Message& message)
      : context_(context), message_(message) {}

  // By hand, as URL libraries refuse the raw UTF-8 that curl sends.
  void read_query(std::string_view query) {
    while (!query.empty()) {
      std::string pair(query.substr(0, query.find('&')));
      query.remove_prefix(std::min(pair.size() + 1, query.size()));
      if (pair.empty()) continue;
      std::ranges::replace(pair, '+', ' ');
      const std::size_t equals = pair.find('=');
      const std::string value = equals == std::string::npos ? "" : pair.substr(equals + 1);
      take(wire::percent_decode(pair.substr(0, equals)), json::value(wire::percent_decode(value)));
    }
  }

  void read_body(std::string_view body) {
    constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
    if (body.starts_with(kByteOrderMark)) body.remove_prefix(kByteOrderMark.size());
    const json::object object = parse_object(body);
    refuse_lost_members(body, object, context_.budget);
    for (const auto& [key, value] : object) take(key, value);
  }

  JsonStyle style() const { return {wants_strings_.value_or(false)}; }

 private:
  void take(std::string_view name, const json::value& value) {
    if (name == "numbers") return take_style(value);
    const Field& field = field_named(message_, name);
    if (field.is_repeated() && value.is_array()) {
      for (const json::value& item : value.get_array()) store(context_, message_, field, item);
    } else if (!value.is_null()) {
      field.is_repeated() ? store(context_, message_, field, value) : take_single(field, value);
    }
  }

  void take_single(const Field& field, const json::value& value) {
    if (std::ranges::find(given_, &field) == given_.end()) {
      given_.push_back(&field);
      return store(context_, message_, field, value);
    }
    const std::string before = message_.SerializeAsString();
    context_.budget.spend(before.size());
    store(context_, message_, field, value);
    if (message_.SerializeAsString() != before) refuse_two_values(name_of(field));
  }

  void take_style(const json::value& value) {
    if (value.is_null()) return;
    const bool wants_strings = value == "strings";
    if (!wants_strings && value != "plain") refuse("numbers must be strings or plain");
    if (wants_strings_.value_or(wants_strings) != wants_strings) refuse_two_values("numbers");
    wants_strings_ = wants_strings;
  }

  const Context& context_;
  proto::Message& message_;
  std::vector<const Field*> given_;
  std::optional<bool> wants_strings_;
};

}  // namespace

JsonStyle read_request(const Context& context, std::string_view query, std::string_view body,
                       proto::Message& message) {
  RequestReader reader(context, message);
  reader.read_query(query);
  if (!body.empty()) reader.read_body(body);
  return reader.style();
}

}  // namespace minlex::server
