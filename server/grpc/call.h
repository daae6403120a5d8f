#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "server/protocol.h"
#include "server/service/access.h"
#include "server/slow_query.h"

namespace minlex::server {

// The state of one gRPC call, from its headers to its status. It knows nothing of HTTP/2 frames,
// and is used only on its connection's thread.
//
// Request bytes collect in an inbox. answer() runs the method's handler on each whole message and
// appends the reply to an outbox, which read_output() drains. In a server stream, each reply comes
// with the request for the next one, so a paused stream holds no search state beyond its pattern. A
// request that proves slow is run again as a job on a worker, and one that writes or must wait is
// left to its reply's `later`. The call is finished once it has a
// status, and it then keeps only its unsent replies.
class Call {
 public:
  explicit Call(ThreadState& thread);
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  // Cancels the call's job, if any, and records the call in the metrics.
  ~Call();

  // These take what the client sends, in order.
  void add_header(std::string_view name, std::string_view value);
  void end_headers();
  bool has_started() const noexcept { return have_headers_ended_; }
  void receive(std::string_view bytes);
  void end_input() noexcept { has_input_ended_ = true; }

  // Answers the requests that are quick enough for this thread, and adds their cost to `steps`.
  // Stops when enough replies are unsent or `steps` reaches kStepsInATurn. Requires has_started().
  void answer(std::uint64_t& steps);
  // True when the next request has proved too slow for this thread. start_job() then returns the
  // job to pass to Workers::submit(), and end_job() takes that job's result.
  bool needs_worker() const noexcept { return needs_worker_ && !is_job_running_ && !status_; }
  std::size_t job_tier() const noexcept { return job_ ? job_->tier : 0; }
  std::shared_ptr<Job> start_job();
  void end_job(std::optional<Outcome> outcome);
  // Returns what to pass to Workers::await(), if anything. end_wait() takes its result.
  Later take_later() { return std::exchange(later_, {}); }
  void end_wait(std::optional<Outcome> outcome);
  bool is_writing() const noexcept { return is_waiting_ && method_->access == Access::kWrite; }
  // Takes the outcome of the current request: queues its reply, or finishes with its error.
  void complete(Outcome outcome);

  // Sets the status, unless the call already has one. The replies queued so far are still sent.
  void finish(StatusCode status, std::string message = {});
  // Sets the status, replacing any earlier one, and drops the unsent replies.
  void abandon(StatusCode status);

  // Moves unsent reply bytes into `out`, and returns how many it moved.
  std::size_t read_output(std::span<std::uint8_t> out) noexcept;
  std::size_t unsent_bytes() const noexcept { return outbox_.size() - sent_; }
  // Set once the call is finished.
  const std::optional<StatusCode>& status() const noexcept { return status_; }
  const std::string& message() const noexcept { return message_; }
  // This is "200" unless the request is not gRPC at all.
  std::string_view http_status() const noexcept { return http_status_; }
  // The client of a bidirectional stream may wait for the response's headers before it sends.
  bool is_bidirectional() const noexcept { return is(Shape::kBidirectional); }

  bool wants_input() const noexcept { return !has_input_ended_ && !status_; }
  std::size_t unread_bytes() const noexcept { return inbox_.size() - taken_; }
  // Returns the size of the next message, including its prefix, or 0 if that is not yet known.
  std::size_t awaited_bytes() const noexcept;
  std::size_t buffered_bytes() const noexcept {
    return inbox_.size() + next_request_.size() + (pattern_ ? pattern_->bytes() : 0) +
           outbox_.size();
  }

  bool holds_snapshot_before(std::uint64_t generation) const noexcept {
    return snapshot_ && snapshot_->generation < generation;
  }

  Clock::time_point deadline() const noexcept { return deadline_; }
  // Returns the time at which the client will have neither sent a whole message nor read a reply
  // for too long. It keeps moving ahead while the call waits for the server.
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
  // Returns the next request to answer, if one is ready. Finishes the call if the input is
  // malformed or no more requests can come.
  std::optional<Request> next_request();
  std::optional<Request> next_in_inbox();

  ThreadState& thread_;
  // Null once the call is finished. A health watch also lets go of it, as it may last for months.
  std::shared_ptr<const Snapshot> snapshot_;
  const Method* method_ = nullptr;
  Clock::time_point started_;
  Clock::time_point last_progress_;
  Clock::time_point deadline_ = Clock::time_point::max();

  std::size_t header_bytes_ = 0;
  Encoding encoding_ = Encoding::kIdentity;
  bool is_post_ = false;
  bool is_grpc_ = false;
  Caller caller_;
  bool has_bad_timeout_ = false;
  bool have_headers_ended_ = false;
  bool has_input_ended_ = false;
  bool has_answered_ = false;
  bool needs_worker_ = false;
  bool is_job_running_ = false;
  bool is_waiting_ = false;
  bool was_serving_ = false;  // The server's health at the last reply.

  std::string inbox_;
  std::size_t taken_ = 0;     // How many bytes of inbox_ have been answered.
  std::string next_request_;  // The request for a server stream's next reply.
  std::optional<GrepPattern> pattern_;
  std::shared_ptr<Job> job_;
  Later later_;
  std::string noted_name_;
  std::unique_ptr<SlowQuery> slow_;
  std::string outbox_;
  std::size_t sent_ = 0;  // How many bytes of outbox_ have been read out.

  std::optional<StatusCode> status_;
  std::string message_;
  std::string_view http_status_ = "200";
};

}  // namespace minlex::server
