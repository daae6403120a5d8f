#include "server/grpc/call.h"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <cstring>

#include "server/service/gzip.h"
#include "server/wire/internal/grpc_format.h"

namespace minlex::server {
namespace {

using wire::MessagePrefix;

// A stream computes no more replies while this many bytes are unsent.
constexpr std::size_t kEnoughUnsent = 16 << 10;
// The overhead of a call or a message, in budget steps, apart from its handler's work.
constexpr std::uint64_t kStepsOfAMessage = 16;

Reply handle(const Method& method, const Context& context, std::string_view message,
             bool is_compressed) {
  context.budget.spend(kStepsOfAMessage + steps_for(message.size()));
  if (!is_compressed) return method.handler(context, message);
  return method.handler(context, inflate_request(context, message, StatusCode::kInternal));
}

// Erases the first `used` bytes of a buffer once they are at least half of it, which keeps the
// copying linear overall. Also frees the spare capacity of a large buffer.
void compact(std::string& buffer, std::size_t& used) {
  assert(used <= buffer.size());
  if (used < buffer.size() - used) return;
  buffer.erase(0, std::exchange(used, 0));
  if (buffer.capacity() > std::max<std::size_t>(4 * buffer.size(), 1024)) buffer.shrink_to_fit();
}

}  // namespace

Call::Call(ThreadState& thread)
    : thread_(thread),
      snapshot_(thread.snapshot),
      started_(thread.now),
      last_progress_(thread.now) {}

Call::~Call() {
  if (job_) job_->cancelled = true;
  if (slow_) slow_->end(noted_name_, StatusCode::kCancelled);
  thread_.counts.record(Port::kGrpc, method_, noted_name_, status_.value_or(StatusCode::kCancelled),
                        Clock::now() - started_);
}

void Call::add_header(std::string_view name, std::string_view value) {
  header_bytes_ += name.size() + value.size() + 32;  // HTTP/2 adds 32 for each field.
  if (name == ":path") {
    method_ = find_method(&Method::path, value);
    if (method_ == nullptr && !status_) message_ = "no method is named " + quote(value);
  } else if (name == ":method") {
    is_post_ = value == "POST";
  } else if (name == "content-type") {
    const std::string_view type = value.substr(0, value.find(';'));
    is_grpc_ = type == "application/grpc" || type == "application/grpc+proto";
  } else if (name == "grpc-timeout") {
    const auto timeout = wire::parse_timeout(value);
    has_bad_timeout_ = !timeout;
    if (timeout) deadline_ = started_ + *timeout;
  } else if (name == "grpc-encoding" && value != "identity") {
    encoding_ = value == "gzip" || value == "deflate" ? Encoding::kCompressed : Encoding::kUnknown;
  } else {
    caller_.add_header(*snapshot(), name, value);
  }
}

void Call::end_headers() {
  have_headers_ended_ = true;
  if (status_) return;
  if (header_bytes_ > kMaxHeaderBytes) {
    finish(StatusCode::kResourceExhausted,
           fmt::format("a call's headers hold at most {} bytes", kMaxHeaderBytes));
  } else if (!is_post_ || !is_grpc_) {
    http_status_ = is_grpc_ ? "405" : "415";
    finish(StatusCode::kInvalidArgument,
           "this port takes a POST of application/grpc; JSON is on the port of --http");
  } else if (auto refusal = caller_.refusal(thread_, Port::kGrpc, method_)) {
    complete(std::move(*refusal));
  } else if (method_ == nullptr) {
    finish(StatusCode::kUnimplemented, std::move(message_));
  } else if (encoding_ == Encoding::kUnknown) {
    finish(StatusCode::kUnimplemented, "that compression is not supported; use gzip, or none");
  } else if (has_bad_timeout_) {
    finish(StatusCode::kInternal, "grpc-timeout is malformed");
  }
}

void Call::receive(std::string_view bytes) {
  if (!status_) inbox_.append(bytes);
}

std::size_t Call::awaited_bytes() const noexcept {
  const auto prefix = wire::read_prefix(std::string_view(inbox_).substr(taken_));
  return prefix ? MessagePrefix::kBytes + prefix->length : 0;
}

std::optional<Call::Request> Call::next_in_inbox() {
  const std::string_view bytes = std::string_view(inbox_).substr(taken_);
  const std::optional<MessagePrefix> prefix = wire::read_prefix(bytes);
  const std::size_t size = awaited_bytes();
  if (prefix && prefix->flag > (encoding_ == Encoding::kCompressed ? 1 : 0)) {
    finish(StatusCode::kInternal, "a message's compression flag does not match grpc-encoding");
  } else if (prefix && prefix->length > thread_.limits.message_bytes) {
    complete(request_too_large(thread_.limits));
  } else if (!prefix || bytes.size() < size) {
    if (!has_input_ended_) return std::nullopt;
    if (bytes.empty() && is_bidirectional()) {
      finish(StatusCode::kOk);
    } else {
      finish(StatusCode::kInternal, "the request ended before its message did");
    }
  } else if (!is_bidirectional() && bytes.size() > size) {
    finish(StatusCode::kInternal, "this method takes one message");
  } else if (is_bidirectional() || has_input_ended_) {
    return Request{bytes.substr(MessagePrefix::kBytes, prefix->length), prefix->flag == 1};
  }
  return std::nullopt;
}

std::optional<Call::Request> Call::next_request() {
  if (!has_answered_ || is_bidirectional()) return next_in_inbox();
  if (!next_request_.empty() && (!is(Shape::kWatch) || thread_.is_serving() != was_serving_)) {
    return Request{next_request_};
  }
  if (thread_.phase >= Phase::kDraining) finish(StatusCode::kUnavailable, "the server is stopping");
  return std::nullopt;
}

void Call::answer(std::uint64_t& steps) {
  assert(have_headers_ended_);
  steps += kStepsOfAMessage;
  while (!status_ && !needs_worker_ && !is_waiting_ && unsent_bytes() < kEnoughUnsent &&
         steps < kStepsInATurn) {
    if (thread_.now >= deadline_)
      return finish(StatusCode::kDeadlineExceeded, "the deadline passed");
    const std::optional<Request> request = next_request();
    if (!request) return;
    assert(method_ != nullptr);  // Otherwise end_headers() has set a status.
    if (method_->access == Access::kWrite &&
        !caller_.may_still_write(*snapshot_, *thread_.snapshot))
      return finish(StatusCode::kUnauthenticated,
                    "the token has been withdrawn; call with a new one");
    const auto query = [&](Budget& budget) {
      return handle(*method_,
                    {*snapshot(), thread_.limits, budget, noted_name_, thread_.is_serving(),
                     pattern_, caller_.is_anonymous(*snapshot())},
                    request->message, request->is_compressed);
    };
    std::optional<Outcome> outcome = run_if_quick(query, thread_.limits, steps);
    if (!slow_ && (!outcome || outcome->reply.later))
      slow_ = SlowQuery::of_message(thread_, *method_, request->message, request->is_compressed);
    if (outcome) {
      complete(std::move(*outcome));
    } else {
      needs_worker_ = true;
    }
  }
}

std::shared_ptr<Job> Call::start_job() {
  assert(needs_worker());
  is_job_running_ = true;
  if (job_) return job_;  // The job is being resubmitted to a later tier.
  const Request request = next_request().value_or(Request{});
  job_ = std::make_shared<Job>();
  job_->query = [&name = job_->noted_name, &method = *method_, snapshot = snapshot(),
                 &limits = thread_.limits, is_serving = thread_.is_serving(), pattern = pattern_,
                 is_anonymous = caller_.is_anonymous(*snapshot()),
                 message = std::string(request.message),
                 is_compressed = request.is_compressed](Budget& budget) {
    return handle(method, {*snapshot, limits, budget, name, is_serving, pattern, is_anonymous},
                  message, is_compressed);
  };
  return job_;
}

void Call::end_job(std::optional<Outcome> outcome) {
  assert(is_job_running_);
  is_job_running_ = false;
  if (job_ && !job_->noted_name.empty()) noted_name_ = job_->noted_name;
  if (outcome) complete(std::move(*outcome));
}

void Call::end_wait(std::optional<Outcome> outcome) {
  is_waiting_ = false;
  if (outcome) complete(std::move(*outcome));
}

void Call::complete(Outcome outcome) {
  job_.reset();
  needs_worker_ = false;
  if (status_) return;
  if (outcome.status != StatusCode::kOk) return finish(outcome.status, std::move(outcome.error));
  later_ = std::move(outcome.reply.later);
  is_waiting_ = later_ != nullptr;
  if (is_waiting_) return;
  if (slow_) std::exchange(slow_, nullptr)->end(noted_name_, StatusCode::kOk);
  last_progress_ = thread_.now;
  wire::append_message(outbox_, outcome.reply.message);
  next_request_ = std::move(outcome.reply.next_request);
  pattern_ = std::move(outcome.reply.pattern);
  if (next_request_.empty() && (is(Shape::kUnary) || is(Shape::kServerStream))) {
    return finish(StatusCode::kOk);
  }
  has_answered_ = true;
  was_serving_ = thread_.is_serving();
  if (is(Shape::kWatch)) snapshot_.reset();
  taken_ += awaited_bytes();
  compact(inbox_, taken_);
}

void Call::finish(StatusCode status, std::string message) {
  if (status_) return;
  status_ = status;
  message_ = std::move(message);
  if (job_) std::exchange(job_, nullptr)->cancelled = true;
  if (slow_) std::exchange(slow_, nullptr)->end(noted_name_, status);
  later_ = nullptr;
  snapshot_.reset();
  pattern_.reset();
  std::string().swap(inbox_);
  std::string().swap(next_request_);
  taken_ = 0;
}

void Call::abandon(StatusCode status) {
  finish(status);
  status_ = status;
  std::string().swap(outbox_);
  sent_ = 0;
}

std::size_t Call::read_output(std::span<std::uint8_t> out) noexcept {
  const std::size_t size = std::min(out.size(), unsent_bytes());
  if (size == 0) return 0;
  std::memcpy(out.data(), &outbox_[sent_], size);
  sent_ += size;
  last_progress_ = thread_.now;
  compact(outbox_, sent_);
  return size;
}

Clock::time_point Call::idle_deadline() const noexcept {
  const bool waits_for_server = ((needs_worker_ || is_waiting_) && !status_) ||
                                (is(Shape::kWatch) && has_answered_ && unsent_bytes() == 0);
  return (waits_for_server ? thread_.now : last_progress_) + thread_.limits.idle_time();
}

}  // namespace minlex::server
