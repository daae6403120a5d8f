#include "server/http/json.h"

#include <fmt/format.h>
#include <google/protobuf/descriptor.h>
#include <google/protobuf/message.h>

#include <boost/json.hpp>
#include <memory>

#include "server/http/json_reply.h"
#include "server/http/json_request.h"

namespace minlex::server {
namespace {

namespace json = boost::json;
namespace proto = google::protobuf;

std::unique_ptr<proto::Message> new_message(const proto::Descriptor* type) {
  return std::unique_ptr<proto::Message>(
      proto::MessageFactory::generated_factory()->GetPrototype(type)->New());
}

}  // namespace

std::string answer_in_json(const Method& method, const Context& context, std::string_view query,
                           std::string_view body) {
  const proto::MethodDescriptor& types = *proto::DescriptorPool::generated_pool()->FindMethodByName(
      fmt::format("{}.{}", method.service(), method.name()));
  context.budget.spend(64 + ((query.size() + body.size()) / 2));
  const auto request = new_message(types.input_type());
  const JsonStyle style = read_request(context.call_limits(), query, body, *request);
  const std::string reply = method.handler(context, request->SerializeAsString()).message;

  const auto response = new_message(types.output_type());
  if (!response->ParseFromString(reply))
    throw CallError(StatusCode::kInternal, "the reply is malformed");
  // The handler may have used up the budget to fill its page, so writing gets an unlimited budget
  // of its own. The call's budget is still checked, so that the call can be interrupted.
  Budget writing(UINT64_MAX, [&] { context.budget.check(); });
  return write_json(*response, style, writing) + '\n';
}

std::string error_in_json(StatusCode status, std::string_view message) {
  const json::object error{{"status", status_name(status)}, {"message", printable(message)}};
  return json::serialize(json::object{{"error", error}}) + '\n';
}

}  // namespace minlex::server
