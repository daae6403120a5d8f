#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "server/protocol.h"

namespace minlex::server {

// One gRPC call, from its headers to its status, apart from HTTP/2's framing.
class Call {
 public:
  explicit Call(ThreadState& thread);
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  // Cancels its job, and counts the call.
  ~Call();

  // What the client sends.
  void add_header(std::string_view name, std::string_view value);
  void end_headers();
  bool has_started() const noexcept { return have_headers_ended_; }
  void receive(std::string_view bytes);
  void end_input() noexcept { has_input_ended_ = true; }

  // Answers what can be answered quickly, until replies pile up or `steps` reach a turn's.
  void answer(std::uint64_t& steps);
  // When the next request has turned out to be slow. start_job() then gives it to a worker, and
  // end_job() takes what Workers::submit() gives.
  bool needs_worker() const noexcept { return needs_worker_ && !is_job_running_ && !status_; }
  std::size_t job_tier() const noexcept { return job_ ? job_->tier : 0; }
  std::shared_ptr<Job> start_job();
  void end_job(std::optional<Outcome> outcome);
  void complete(Outcome outcome);

  // Sets the status, unless it is set. Replies so far are still sent.
  void finish(StatusCode status, std::string message = {});
  // Sets the status, and drops the unsent replies.
  void abandon(StatusCode status);

  // What goes to the client.
  std::size_t read_output(std::span<std::uint8_t> out) noexcept;
  std::size_t unsent_bytes() const noexcept { return outbox_.size() - sent_; }
  // Set once the call is finished.
  const std::optional<StatusCode>& status() const noexcept { return status_; }
  const std::string& message() const noexcept { return message_; }
  // Other than "200" when the client does not speak gRPC.
  std::string_view http_status() const noexcept { return http_status_; }
  // The client of a stream may wait for the response's headers before it sends.
  bool is_bidirectional() const noexcept { return is(Shape::kBidirectional); }

  bool wants_input() const noexcept { return !has_input_ended_ && !status_; }
  std::size_t unread_bytes() const noexcept { return inbox_.size() - taken_; }
  // The size, with its prefix, of the message that is arriving; 0 if that is not known yet.
  std::size_t awaited_bytes() const noexcept;
  std::size_t buffered_bytes() const noexcept {
    return inbox_.size() + next_request_.size() + (pattern_ ? pattern_->bytes() : 0) +
           outbox_.size();
  }

  bool holds_snapshot_before(std::uint64_t generation) const noexcept {
    return snapshot_ && snapshot_->generation < generation;
  }

  Clock::time_point deadline() const noexcept { return deadline_; }
  // When the client will have been silent, or deaf, for too long.
  Clock::time_point idle_deadline() const noexcept;

 private:
  enum class Encoding : std::uint8_t { kIdentity, kCompressed, kUnknown };
  struct Request {
    std::string_view message;
    bool is_compressed = false;
  };

  bool is(Shape shape) const noexcept { return method_ != nullptr && method_->shape == shape; }
  const std::shared_ptr<const Snapshot>& snapshot() const noexcept {
    return snapshot_ ? snapshot_ : thread_.snapshot;
  }
  // Finishes the call if no more will come.
  std::optional<Request> next_request();
  std::optional<Request> next_in_inbox();

  ThreadState& thread_;
  // A finished call has none, nor has a watch, which may last for months.
  std::shared_ptr<const Snapshot> snapshot_;
  const Method* method_ = nullptr;
  Clock::time_point started_;
  Clock::time_point last_progress_;
  Clock::time_point deadline_ = Clock::time_point::max();

  std::size_t header_bytes_ = 0;
  Encoding encoding_ = Encoding::kIdentity;
  bool is_post_ = false;
  bool is_grpc_ = false;
  bool is_authorized_;
  bool has_bad_timeout_ = false;
  bool have_headers_ended_ = false;
  bool has_input_ended_ = false;
  bool has_answered_ = false;
  bool needs_worker_ = false;
  bool is_job_running_ = false;
  bool was_serving_ = false;  // At the last reply.

  std::string inbox_;
  std::size_t taken_ = 0;
  std::string next_request_;
  std::optional<GrepPattern> pattern_;
  std::shared_ptr<Job> job_;
  std::string outbox_;
  std::size_t sent_ = 0;

  std::optional<StatusCode> status_;
  std::string message_;
  std::string_view http_status_ = "200";
};

}  // namespace minlex::server
