#include "server/http/json.h"

#include <boost/json.hpp>
#include <utility>

#include "server/http/json_reply.h"
#include "server/http/json_request.h"
#include "server/service/descriptors.h"

namespace minlex::server {
namespace {

namespace json = boost::json;
namespace proto = google::protobuf;

Reply reply_in_json(const Reply& reply, const proto::Descriptor* type, const JsonStyle& style,
                    Budget budget) {
  const auto response = new_message(type);
  if (!response->ParseFromString(reply.message))
    throw CallError(StatusCode::kInternal, "the reply is malformed");
  return {write_json(*response, style, budget) + '\n'};
}

Later later_in_json(Later later, const proto::Descriptor* type, const JsonStyle& style) {
  return [=, later = std::move(later)](WriteBatcher& writes, const Resume& resume) {
    later(writes, [=](const Answer& answer) {
      if (!answer) return resume(answer);
      resume([=] { return reply_in_json(answer(), type, style, Budget()); });
    });
  };
}

}  // namespace

Reply answer_in_json(const Method& method, const Context& context, std::string_view query,
                     std::string_view body) {
  const proto::MethodDescriptor& types = descriptor_of(method);
  context.budget.spend(64 + ((query.size() + body.size()) / 2));
  const auto request = new_message(types.input_type());
  const JsonStyle style = read_request(context.call_limits(), query, body, *request);
  Reply reply = method.handler(context, request->SerializeAsString());
  if (reply.later)
    return {.later = later_in_json(std::move(reply.later), types.output_type(), style)};
  // The handler may have used up the budget to fill its page, so writing gets an unlimited budget
  // of its own. The call's budget is still checked, so that the call can be interrupted.
  return reply_in_json(reply, types.output_type(), style,
                       Budget(UINT64_MAX, [&] { context.budget.check(); }));
}

std::string error_in_json(StatusCode status, std::string_view message) {
  const json::object error{{"status", status_name(status)}, {"message", printable(message)}};
  return json::serialize(json::object{{"error", error}}) + '\n';
}

}  // namespace minlex::server
