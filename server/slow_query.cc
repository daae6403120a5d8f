#include "server/slow_query.h"

#include <fmt/format.h>

#include "server/http/json_reply.h"
#include "server/log.h"
#include "server/service/descriptors.h"

namespace minlex::server {
namespace {

constexpr std::size_t kMostBytesToParse = 4096;
constexpr std::size_t kMostBytesToLog = 200;

}  // namespace

std::unique_ptr<SlowQuery> SlowQuery::of_message(const ThreadState& thread, const Method& method,
                                                 std::string_view message, bool is_compressed) {
  if (thread.limits.slow_query_milliseconds == 0) return nullptr;
  if (is_compressed || message.size() > kMostBytesToParse)
    return std::make_unique<SlowQuery>(thread, method, fmt::format("{} bytes", message.size()),
                                       false);
  return std::make_unique<SlowQuery>(thread, method, std::string(message), true);
}

std::unique_ptr<SlowQuery> SlowQuery::of_http(const ThreadState& thread, const Method& method,
                                              std::string_view query, std::string_view body) {
  if (thread.limits.slow_query_milliseconds == 0) return nullptr;
  const std::string_view request = body.empty() ? query : body;
  return std::make_unique<SlowQuery>(thread, method,
                                     std::string(request.substr(0, kMostBytesToLog)), false);
}

SlowQuery::SlowQuery(const ThreadState& thread, const Method& method, std::string request,
                     bool is_message)
    : method_(method),
      started_(thread.now),
      least_(thread.limits.slow_query_milliseconds),
      request_(std::move(request)),
      is_message_(is_message) {}

std::string SlowQuery::describe_request() const {
  if (!is_message_) return request_;
  const auto message = new_message(descriptor_of(method_).input_type());
  if (!message->ParseFromString(request_)) return "malformed";
  Budget unlimited;
  return write_json(*message, {}, unlimited).substr(0, kMostBytesToLog);
}

void SlowQuery::end(std::string_view dictionary, StatusCode status) const noexcept {
  const auto time = std::chrono::floor<std::chrono::milliseconds>(Clock::now() - started_);
  if (time < least_) return;
  try {
    log_fields("slow query", {{"method", std::string(method_.name())},
                              {"dictionary", std::string(dictionary)},
                              {"milliseconds", static_cast<std::uint64_t>(time.count())},
                              {"status", std::string(status_name(status))},
                              {"request", describe_request()}});
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): only the line is lost.
  }
}

}  // namespace minlex::server
