#include "server/http/json_request.h"

#include <fmt/format.h>
#include <google/protobuf/descriptor.h>

#include <algorithm>
#include <boost/json.hpp>
#include <cassert>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "minlex/status.h"
#include "server/http/json_scalars.h"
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

// Returns the text of each member ("key": value) of the JSON object that `object` starts with. The
// parser must already have accepted that object.
std::vector<std::string_view> members_of_object(std::string_view object) {
  std::vector<std::string_view> members;
  std::size_t start = object.find('{') + 1;
  bool is_in_string = false;
  for (std::size_t at = start, depth = 1; depth != 0; ++at) {
    assert(at < object.size());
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

std::string key_of_member(std::string_view member) {
  const std::size_t start = member.find('"');
  assert(start != std::string_view::npos);
  std::size_t end = start + 1;
  while (member[end] != '"') end += member[end] == '\\' ? 2 : 1;
  return std::string(json::parse(member.substr(start, end + 1 - start)).as_string());
}

// Throws if two of an object's members have the same key but different values.
void refuse_different_values(const std::vector<std::string_view>& members, Budget& budget) {
  if (members.size() < 2) return;
  std::map<std::string, std::string_view> by_key;
  for (const std::string_view member : members) {
    const auto [earlier, is_new] = by_key.try_emplace(key_of_member(member), member);
    if (is_new) continue;
    budget.spend(64 + member.size() + earlier->second.size());
    if (parse_object('{' + std::string(member) + '}') !=
        parse_object('{' + std::string(earlier->second) + '}'))
      refuse_two_values(earlier->first);
  }
}

// When an object repeats a key, Boost's parser silently keeps the last value. So this scans each
// object of the well-formed `body` again, and throws if a repeated key has different values. A byte
// is scanned once more for each object that encloses it, and the parser allows at most 32 of those.
void refuse_conflicting_keys(std::string_view body, Budget& budget) {
  bool is_in_string = false;
  for (std::size_t at = 0; at < body.size(); ++at) {
    if (is_in_string && body[at] == '\\') {
      ++at;
    } else if (body[at] == '"') {
      is_in_string = !is_in_string;
    } else if (!is_in_string && body[at] == '{') {
      refuse_different_values(members_of_object(body.substr(at)), budget);
    }
  }
}

// NOLINTBEGIN(misc-no-recursion): the parser refuses JSON that nests deeper than 32.
class RequestReader {
 public:
  RequestReader(const CallLimits& limits, proto::Message& message)
      : limits_(limits), message_(message) {}

  // Parses the query by hand, because URL libraries refuse the raw UTF-8 that curl sends.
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
    refuse_conflicting_keys(body, *limits_.budget);
    for (const auto& [key, value] : object) take(key, value);
  }

  JsonStyle style() const { return {wants_strings_.value_or(false)}; }

 private:
  void take(std::string_view name, const json::value& value) {
    if (name == "numbers") return take_style(value);
    if (name == "distance" && value == "auto") return take_auto_distance();
    take_field(field_named(message_, name), value);
  }

  // This is the command line's spelling. A call without the field chooses the distance by default.
  void take_auto_distance() {
    field_named(message_, "distance");
    if (const Field* field = message_.GetDescriptor()->FindFieldByName("auto_distance"))
      take_field(*field, true);
  }

  void take_field(const Field& field, const json::value& value) {
    if (value.is_null()) return;
    if (field.is_map()) return take_map(field, value);
    if (!field.is_repeated()) return take_single(field, value);
    if (!value.is_array()) return store(field, value);
    for (const json::value& item : value.get_array()) store(field, item);
  }

  // Sets a field that is not repeated. It may be given again, but only with the same value.
  void take_single(const Field& field, const json::value& value) {
    if (given_.insert(&field).second) {
      refuse_other_choice(field);
      return store(field, value);
    }
    const std::string before = message_.SerializeAsString();
    limits_.budget->spend(before.size());
    message_.GetReflection()->ClearField(&message_, &field);
    store(field, value);
    if (message_.SerializeAsString() != before) refuse_two_values(name_of(field));
  }

  // Setting a field of a oneof would silently clear the one that is set.
  void refuse_other_choice(const Field& field) const {
    if (field.containing_oneof() == nullptr) return;
    const Field* other =
        message_.GetReflection()->GetOneofFieldDescriptor(message_, field.containing_oneof());
    if (other != nullptr)
      refuse(fmt::format("give {} or {}, not both", name_of(*other), name_of(field)));
  }

  void take_map(const Field& field, const json::value& value) {
    if (!given_.insert(&field).second) refuse(name_of(field) + " is given twice; give it once");
    for (const auto& [key, item] : object_for(field, value)) {
      count_item(field);
      RequestReader entry(limits_, *message_.GetReflection()->AddMessage(&message_, &field));
      entry.store(*field.message_type()->map_key(), json::value(key));
      entry.store(*field.message_type()->map_value(), item);
    }
  }

  // Appends `value` to a repeated field, or sets any other field to it.
  void store(const Field& field, const json::value& value) {
    count_item(field);
    if (field.cpp_type() != Field::CPPTYPE_MESSAGE) return store_scalar(message_, field, value);
    const proto::Reflection& reflection = *message_.GetReflection();
    proto::Message& inner = field.is_repeated() ? *reflection.AddMessage(&message_, &field)
                                                : *reflection.MutableMessage(&message_, &field);
    RequestReader reader(limits_, inner);
    for (const auto& [key, item] : object_for(field, value))
      reader.take_field(field_named(inner, key), item);
  }

  void count_item(const Field& field) const {
    limits_.budget->spend(4);
    // added_words and forbidden_words cannot be split over several requests, so the batch limit
    // does not apply to them.
    if (field.is_repeated() && !std::string_view(field.name()).ends_with("_words"))
      limits_.check_batch(message_.GetReflection()->FieldSize(message_, &field) + 1);
  }

  static const json::object& object_for(const Field& field, const json::value& value) {
    if (!value.is_object()) refuse(name_of(field) + " must be an object, in a JSON body");
    return value.get_object();
  }

  void take_style(const json::value& value) {
    if (value.is_null()) return;
    const bool wants_strings = value == "strings";
    if (!wants_strings && value != "plain") refuse("numbers must be strings or plain");
    if (wants_strings_.value_or(wants_strings) != wants_strings) refuse_two_values("numbers");
    wants_strings_ = wants_strings;
  }

  const CallLimits& limits_;
  proto::Message& message_;
  std::set<const Field*> given_;
  std::optional<bool> wants_strings_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

JsonStyle read_request(const CallLimits& limits, std::string_view query, std::string_view body,
                       proto::Message& message) {
  RequestReader reader(limits, message);
  reader.read_query(query);
  if (!body.empty()) reader.read_body(body);
  return reader.style();
}

}  // namespace minlex::server
