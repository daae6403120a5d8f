#include "server/http/openapi.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>
#include <google/protobuf/descriptor.h>
#include <google/protobuf/descriptor.pb.h>

#include <boost/json/parse.hpp>
#include <boost/json/serialize.hpp>
#include <boost/json/value.hpp>
#include <stdexcept>

#include "minlex/version.h"
#include "server/http/embedded.h"
#include "server/http/json_reply.h"
#include "server/http/json_scalars.h"
#include "server/service/method.h"

namespace minlex::server {
namespace {

namespace json = boost::json;
namespace proto = google::protobuf;
using Field = proto::FieldDescriptor;

// The part that does not come from the protos. With the empty requirement, a token is optional.
constexpr std::string_view kOpenApiFrame = R"({
  "openapi": "3.0.3",
  "info": {"title": "minlex", "description": "Queries on the dictionaries of one server."},
  "servers": [{"url": "."}],
  "security": [{}, {"token": []}],
  "components": {
    "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
    "parameters": {"numbers": {
      "name": "numbers", "in": "query", "schema": {"type": "string", "enum": ["plain", "strings"]},
      "description": "With strings, 64-bit numbers are written as strings, which JavaScript does not round. The schemas show the plain form."}},
    "headers": {"ETag": {"schema": {"type": "string"},
      "description": "It changes when the dictionary does. Send it back in If-None-Match."}},
    "responses": {"Error": {
      "description": "The call failed. The status is that of gRPC, and the message says what to do.",
      "content": {"application/json": {"schema": {"$ref": "#/components/schemas/Error"}}}}},
    "schemas": {
      "Text": {"description": "A string, or bytes that are not UTF-8.", "oneOf": [
        {"type": "string"},
        {"type": "object", "required": ["base64"], "additionalProperties": false,
         "properties": {"base64": {"type": "string", "format": "byte"}}}]},
      "Error": {"type": "object", "required": ["error"], "properties": {"error": {
        "type": "object", "required": ["status", "message"],
        "properties": {"status": {"type": "string"}, "message": {"type": "string"}}}}}}}
})";

json::object reference(std::string_view kind, std::string_view name) {
  return {{"$ref", "#/components/" + std::string(kind) + '/' + std::string(name)}};
}

// Adds the comment above a call, a message or a field, if it has one.
json::object with_comment(json::object object, const auto& descriptor) {
  proto::SourceLocation location;
  if (!descriptor.GetSourceLocation(&location) || location.leading_comments.empty()) return object;
  // Nothing may stand beside a reference.
  if (object.contains("$ref")) object = {{"allOf", json::array{json::value(object)}}};
  object["description"] =
      absl::StrReplaceAll(absl::StripAsciiWhitespace(location.leading_comments), {{"\n ", " "}});
  return object;
}

// Whether a request fails without the field.
bool is_needed(const Field& field) {
  return field.name() == "dictionary" &&
         field.containing_type()->name() != "ListDictionariesRequest";
}

json::object json_content(json::object schema) {
  json::object media{{"schema", std::move(schema)}};
  return {{"application/json", std::move(media)}};
}

// NOLINTBEGIN(misc-no-recursion): as deep as the protos nest their messages.
class OpenApiWriter {
 public:
  OpenApiWriter() : document_(json::parse(kOpenApiFrame).as_object()) {
    proto::FileDescriptorSet files;
    if (!files.ParseFromString(std::string(commented_descriptors())))
      throw std::logic_error("a fault in minlex: the protos' descriptors are malformed");
    for (const proto::FileDescriptorProto& file : files.file()) pool_.BuildFile(file);
  }

  std::string write() && {
    json::object paths;
    for (const Method& method : all_methods()) {
      if (!method.http_path.empty()) paths[method.http_path] = path_of(method);
    }
    document_["info"].as_object()["version"] = kVersion;
    document_["paths"] = std::move(paths);
    return json::serialize(document_) + '\n';
  }

 private:
  json::object path_of(const Method& method) {
    const proto::MethodDescriptor& call =
        *pool_.FindMethodByName(std::string(method.service()) + '.' + std::string(method.name()));
    json::object responses;
    responses["200"] = {{"description", "The call succeeded."},
                        {"content", json_content(schema_of(*call.output_type(), true))}};
    responses["default"] = reference("responses", "Error");
    json::object operation = with_comment({}, call);
    operation["tags"] = json::array{json::value(std::string(call.service()->name()))};
    operation["parameters"] = json::array{json::value(reference("parameters", "numbers"))};
    operation["responses"] = std::move(responses);

    json::object path;
    if (method.access != Access::kWrite) {
      json::object& get = (path["get"] = operation).as_object();
      get["operationId"] = std::string(method.name()) + "ByUrl";
      if (method.name() != "ListDictionaries" && method.name() != "Download") {
        get["responses"].at("200").as_object()["headers"] = {
            {"ETag", reference("headers", "ETag")}};
        get["responses"].as_object()["304"] =
            json::object{{"description", "The ETag still holds."}};
      }
      for (int index = 0; index < call.input_type()->field_count(); ++index)
        get["parameters"].as_array().push_back(parameter_of(*call.input_type()->field(index)));
    }
    operation["operationId"] = method.name();
    operation["requestBody"] = json::object{
        {"required", true}, {"content", json_content(schema_of(*call.input_type(), false))}};
    path["post"] = std::move(operation);
    return path;
  }

  json::object parameter_of(const Field& field) {
    json::object schema = field.cpp_type() == Field::CPPTYPE_STRING
                              ? json::object{{"type", "string"}}
                              : item_schema_of(field, false);
    if (field.is_repeated()) schema = {{"type", "array"}, {"items", schema}};
    return with_comment({{"name", name_of(field)},
                         {"in", "query"},
                         {"required", is_needed(field)},
                         {"schema", schema}},
                        explained(field));
  }

  // Two fields are in most requests, and the protos explain them only in the first.
  const Field& explained(const Field& field) const {
    const bool is_common = field.name() == "min_revision" ||
                           (is_needed(field) && field.containing_type()->name() != "CreateRequest");
    return is_common ? *pool_.FindFieldByName("minlex.v1.ContainsRequest." + name_of(field))
                     : field;
  }

  // Describes the message among the components, and returns a reference to it. A reply always has
  // most of its fields.
  json::object schema_of(const proto::Descriptor& message, bool is_reply) {
    json::object properties;
    json::array required;
    for (int index = 0; index < message.field_count(); ++index) {
      const Field& field = *message.field(index);
      properties[name_of(field)] = with_comment(field_schema_of(field, is_reply), explained(field));
      if (is_reply ? !field.has_presence() && !is_left_out_if_empty(field) : is_needed(field))
        required.emplace_back(name_of(field));
    }
    json::object schema{{"type", "object"}, {"properties", std::move(properties)}};
    if (!required.empty()) schema["required"] = std::move(required);
    const std::string_view name(message.name().data(), message.name().size());
    document_["components"].at("schemas").as_object()[name] =
        with_comment(std::move(schema), message);
    return reference("schemas", name);
  }

  json::object field_schema_of(const Field& field, bool is_reply) {
    if (field.is_map()) {
      return {
          {"type", "object"},
          {"additionalProperties", item_schema_of(*field.message_type()->map_value(), is_reply)}};
    }
    if (!field.is_repeated()) return item_schema_of(field, is_reply);
    return {{"type", "array"}, {"items", item_schema_of(field, is_reply)}};
  }

  json::object item_schema_of(const Field& field, bool is_reply) {
    if (holds_json(field)) return {{"type", "object"}, {"additionalProperties", true}};
    if (field.type() == Field::TYPE_BYTES) return reference("schemas", "Text");
    switch (field.cpp_type()) {
      case Field::CPPTYPE_MESSAGE:
        return schema_of(*field.message_type(), is_reply);
      case Field::CPPTYPE_BOOL:
        return {{"type", "boolean"}};
      case Field::CPPTYPE_UINT32:
      case Field::CPPTYPE_UINT64:
        return {{"type", "integer"}, {"format", "int64"}, {"minimum", 0}};
      case Field::CPPTYPE_INT32:
      case Field::CPPTYPE_INT64:
        return {{"type", "integer"}, {"format", "int64"}};
      case Field::CPPTYPE_FLOAT:
      case Field::CPPTYPE_DOUBLE:
        return {{"type", "number"}};
      case Field::CPPTYPE_STRING:
      case Field::CPPTYPE_ENUM:
        break;
    }
    return {{"type", "string"}};
  }

  proto::DescriptorPool pool_;
  json::object document_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::string describe_in_openapi() { return OpenApiWriter().write(); }

}  // namespace minlex::server
