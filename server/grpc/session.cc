#include "server/grpc/session.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <deque>
#include <optional>
#include <vector>

#include "server/grpc/framer.h"
#include "server/wire/internal/grpc_format.h"

namespace minlex::server {
namespace {

using namespace std::chrono_literals;

// A connection starts no jobs while its unsent replies exceed this many messages of the maximum
// size. The large requests that it is receiving may together reserve as much.
constexpr std::size_t kLargeMessages = 4;
// How many jobs a connection may have in one tier, beyond ThreadState::worker_count.
constexpr unsigned kSpareJobs = 4;
// How long to wait for the PING's acknowledgement after the first GOAWAY. It is short, because an
// idle client may not be reading at all.
constexpr auto kGoawayWait = 1s;

constexpr std::string_view kHttp1Hint =
    "HTTP/1.1 505 HTTP Version Not Supported\r\nContent-Type: text/plain\r\nConnection: "
    "close\r\n\r\n"
    "This port speaks gRPC over HTTP/2. JSON and the page are on the port of --http.\n";

// Schedules the calls of one connection: when each runs, how much it may buffer, and when it or the
// connection ends.
//
// Any event on a stream puts it in a ready queue. produce() advances the ready streams in FIFO
// order until the turn's steps or bytes are used up, so one busy connection cannot starve the
// thread's others. A stream that may not start a job or reserve room for a large request goes on a
// blocked list, and all blocked streams become ready again whenever a job ends or room is freed.
// Timers, phase changes, shedding and starting a job scan all the streams, which --max-streams
// bounds.
class GrpcSession final : public Protocol, Framer::Events {
 public:
  GrpcSession(ThreadState& thread, Workers& workers, bool is_refused)
      : thread_(thread),
        workers_(workers),
        is_refused_(is_refused),
        last_active_(thread.now),
        next_timer_(thread.now + thread.limits.idle_time()) {}

  void receive(std::string_view bytes) override {
    if (!framer_ && !bytes.starts_with("PRI ") &&
        bytes.find(" HTTP/1.") != std::string_view::npos) {
      http1_refusal_ = kHttp1Hint;
    } else {
      framer().receive(bytes);
    }
  }

  bool produce(std::string& out) override {
    if (!framer_) {
      out += http1_refusal_;
      return false;
    }
    for (std::uint64_t steps = 0; !framer().is_finished();) {
      while (!ready_.empty() && steps < kStepsInATurn) {
        const StreamId id = ready_.front();
        ready_.pop_front();
        if (Stream* stream = find(id)) advance(id, *stream, steps);
      }
      framer().send(out);
      if (std::exchange(has_room_again_, false)) {
        for (const StreamId id : std::exchange(blocked_, {})) unblock(id);
      }
      if (out.size() >= kBytesInATurn) return true;
      if (ready_.empty() || steps >= kStepsInATurn) return !ready_.empty();
    }
    return false;
  }

  bool wants_input() const override { return !framer_ || framer_->wants_input(); }
  bool is_finished() const override {
    return framer_ ? framer_->is_finished() : !http1_refusal_.empty();
  }
  Clock::time_point next_timer() const override { return next_timer_; }

  void on_timer() override {
    next_timer_ = thread_.now + thread_.limits.idle_time();
    // A time that is not yet due also becomes a candidate for the next timer.
    const auto is_due = [&](Clock::time_point time) {
      if (time > thread_.now) next_timer_ = std::min(next_timer_, time);
      return time <= thread_.now;
    };
    bool is_in_use = false;
    for (const auto& [id, stream] : streams_) {
      if (is_due(stream->call.deadline())) {
        abort(id, *stream, {StatusCode::kDeadlineExceeded, "the deadline passed"});
      } else if (is_due(stream->call.idle_deadline())) {
        abort(id, *stream,
              {StatusCode::kDeadlineExceeded, "the call was idle too long (--max-idle-seconds)"});
      } else {
        is_in_use = true;
      }
    }
    if (goaway_due_ && is_due(*goaway_due_)) on_goaway_seen();
    if (!is_in_use && is_due(last_active_ + thread_.limits.idle_time())) go_away();
  }

  void on_phase() override {
    if (thread_.phase >= Phase::kDraining) go_away();
    for (const auto& [id, stream] : streams_) {
      // A call with unsent replies is left to end with the connection, which clients report as
      // UNAVAILABLE. Aborting it would reset the stream, which they report as CANCELLED.
      if (thread_.phase == Phase::kStopping && stream->call.unsent_bytes() == 0) {
        abort(id, *stream, {StatusCode::kUnavailable, "the server is stopping"});
      }
      if (stream->call.holds_snapshot_before(thread_.oldest_generation)) {
        abort(id, *stream, outlived_reloads());
      }
      on_progress(id);
    }
    if (thread_.phase == Phase::kStopping) on_goaway_seen();
  }

  std::size_t buffered_bytes() const override { return buffered_; }

  void shed(std::size_t bytes) override {
    constexpr std::size_t kNotWorthRefusing = 1024;
    for (const auto& [id, stream] : streams_) {
      if (buffered_ > bytes &&
          stream->buffered > std::min(kNotWorthRefusing, bytes / streams_.size())) {
        abort(id, *stream, out_of_buffers());
      }
    }
  }

 private:
  struct Stream {
    explicit Stream(ThreadState& thread) : call(thread) {}

    Call call;
    std::size_t buffered = 0;  // This stream's share of buffered_.
    std::size_t reserved = 0;  // This stream's share of reserved_.
    bool is_ready = false;     // The stream is in ready_.
    bool is_blocked = false;   // The stream is in blocked_.
    bool is_responding = false;
    bool is_reset = false;
  };

  // Creates the framer on first use, so that a connection that sends nothing costs little.
  Framer& framer() {
    if (!framer_) {
      framer_.emplace(static_cast<Events&>(*this),
                      static_cast<std::uint32_t>(thread_.limits.streams));
    }
    return *framer_;
  }

  // Returns the stream, or null. The last lookup is cached, as consecutive frames tend to belong to
  // the same stream.
  Stream* find(StreamId id) {
    if (id != last_found_id_) {
      const auto found = streams_.find(id);
      last_found_id_ = id;
      last_found_ = found == streams_.end() ? nullptr : found->second.get();
    }
    return last_found_;
  }

  void on_open(StreamId id) override {
    last_found_ = streams_.emplace(id, std::make_unique<Stream>(thread_)).first->second.get();
    last_found_id_ = id;
    // The call gets an error as well, because a GOAWAY alone would only make the client reconnect
    // again and again.
    if (is_refused_) {
      last_found_->call.complete(too_many_connections());
      go_away();
    }
  }

  Call* call_of(StreamId id) override {
    Stream* stream = find(id);
    return stream == nullptr || stream->is_reset ? nullptr : &stream->call;
  }

  void on_progress(StreamId id) override {
    Stream* stream = find(id);
    if (stream == nullptr) return;
    recount(*stream);
    if (!std::exchange(stream->is_ready, true)) ready_.push_back(id);
  }

  void on_close(StreamId id) override {
    const auto closed = streams_.extract(id);
    if (closed.empty()) return;
    last_found_id_ = 0;
    last_found_ = nullptr;
    const Stream& stream = *closed.mapped();
    assert(buffered_ >= stream.buffered && reserved_ >= stream.reserved);
    buffered_ -= stream.buffered;
    reserved_ -= stream.reserved;
    has_room_again_ = true;
    if (stream.call.status() != StatusCode::kDeadlineExceeded) last_active_ = thread_.now;
    if (!stream.call.status()) count_reset();
  }

  void on_invalid_frame() override { count_reset(); }

  void on_goaway_seen() override {
    if (std::exchange(goaway_due_, std::nullopt)) framer().send_goaway();
  }

  void go_away() {
    if (std::exchange(is_going_away_, true)) return;
    framer().announce_goaway();
    goaway_due_ = thread_.now + kGoawayWait;
    next_timer_ = std::min(next_timer_, *goaway_due_);
  }

  // Counts a cancelled call or an invalid frame, and ends the connection if there are too many
  // within a second.
  void count_reset() {
    if (thread_.now >= resets_counted_since_ + 1s) {
      resets_counted_since_ = thread_.now;
      resets_ = 0;
    }
    if (++resets_ > thread_.limits.resets_a_second) framer().terminate(NGHTTP2_ENHANCE_YOUR_CALM);
  }

  // Gives a ready stream its turn: answers what it can, then starts a job, allows more input and
  // sends output as needed.
  void advance(StreamId id, Stream& stream, std::uint64_t& steps) {
    stream.is_ready = false;
    if (stream.is_reset || !stream.call.has_started()) return;
    Call& call = stream.call;
    call.answer(steps);
    if (steps >= kStepsInATurn && !call.status()) on_progress(id);
    if (call.needs_worker()) start_job(id, stream);
    if (const Later later = call.take_later()) await(id, later);
    if (call.wants_input()) ask_for_input(id, stream);
    recount(stream);
    next_timer_ = std::min(next_timer_, call.deadline());
    if (stream.is_responding) {
      if (call.unsent_bytes() != 0 || call.status()) framer().resume_response(id);
    } else if (call.unsent_bytes() != 0 || call.status() || call.is_bidirectional()) {
      stream.is_responding = true;
      framer().start_response(id, call);
    }
  }

  void start_job(StreamId id, Stream& stream) {
    std::size_t unsent = 0;
    for (const auto& entry : streams_) unsent += entry.second->call.unsent_bytes();
    const std::size_t tier = stream.call.job_tier();
    assert(tier < kTiers);
    if (jobs_[tier] >= thread_.worker_count + kSpareJobs ||
        unsent > kLargeMessages * thread_.limits.message_bytes) {
      return block(id, stream);
    }
    ++jobs_[tier];
    workers_.submit(stream.call.start_job(), [this, id, tier](std::optional<Outcome> outcome) {
      assert(jobs_[tier] > 0);
      --jobs_[tier];
      has_room_again_ = true;
      if (Call* call = call_of(id)) call->end_job(std::move(outcome));
      on_progress(id);
    });
  }

  void await(StreamId id, const Later& later) {
    workers_.await(later, [this, id](std::optional<Outcome> outcome) {
      if (Call* call = call_of(id)) call->end_wait(std::move(outcome));
      on_progress(id);
    });
  }

  // Opens the stream's flow-control window. A stream may buffer up to kStreamWindow bytes of
  // requests. A larger message must first reserve its whole size, so that several half-received
  // messages cannot deadlock, each waiting for the room that the others hold.
  void ask_for_input(StreamId id, Stream& stream) {
    const std::size_t awaited = stream.call.awaited_bytes();
    const std::size_t unread = stream.call.unread_bytes();
    const std::size_t needed = awaited > Framer::kStreamWindow ? awaited : 0;
    if (needed != stream.reserved) {
      has_room_again_ = has_room_again_ || stream.reserved != 0;
      reserved_ -= std::exchange(stream.reserved, 0);
      // A message over the size limit gets no room. The call refuses it on reaching it.
      if (needed > thread_.limits.message_bytes + wire::MessagePrefix::kBytes) return;
      if (reserved_ != 0 && reserved_ + needed > kLargeMessages * thread_.limits.message_bytes) {
        return block(id, stream);
      }
      reserved_ += stream.reserved = needed;
    }
    // One extra byte leaves room for the frame that ends the stream or pads it.
    const std::size_t allowed = std::max(Framer::kStreamWindow, needed + 1);
    if (allowed > unread) {
      framer().open_window(id, allowed - unread, awaited > Framer::kStreamWindow / 2);
    }
  }

  void block(StreamId id, Stream& stream) {
    if (!std::exchange(stream.is_blocked, true)) blocked_.push_back(id);
  }

  void unblock(StreamId id) {
    if (Stream* stream = find(id)) stream->is_blocked = false;
    on_progress(id);
  }

  // Brings buffered_ up to date with what the stream's call now holds.
  void recount(Stream& stream) {
    const std::size_t bytes = stream.call.buffered_bytes();
    has_room_again_ = has_room_again_ || bytes < stream.buffered;
    buffered_ += bytes - std::exchange(stream.buffered, bytes);
  }

  // Ends a call now, with a status if possible. A status cannot overtake unsent replies, so a call
  // that has some is reset instead, as is one that is already finished or has not started.
  void abort(StreamId id, Stream& stream, Outcome outcome) {
    if (stream.is_reset) return;
    if (stream.call.is_writing()) outcome = in_doubt(std::move(outcome));
    if (stream.call.unsent_bytes() == 0 && !stream.call.status() && stream.call.has_started()) {
      stream.call.finish(outcome.status, std::move(outcome.error));
    } else {
      stream.is_reset = true;
      stream.call.abandon(outcome.status);
      const bool is_exhausted = outcome.status == StatusCode::kResourceExhausted;
      framer().reset(id, is_exhausted ? NGHTTP2_ENHANCE_YOUR_CALM : NGHTTP2_CANCEL);
    }
    on_progress(id);
  }

  ThreadState& thread_;
  Workers& workers_;
  bool is_refused_;
  absl::flat_hash_map<StreamId, std::unique_ptr<Stream>> streams_;
  StreamId last_found_id_ = 0;
  Stream* last_found_ = nullptr;
  std::optional<Framer> framer_;
  std::string_view http1_refusal_;

  std::deque<StreamId> ready_;
  std::vector<StreamId> blocked_;  // The streams that wait for a worker or for buffer room.
  bool has_room_again_ = false;
  std::size_t buffered_ = 0;
  std::size_t reserved_ = 0;
  std::array<unsigned, kTiers> jobs_{};  // The jobs that are submitted and not yet done, by tier.

  Clock::time_point last_active_;
  Clock::time_point next_timer_;
  bool is_going_away_ = false;
  std::optional<Clock::time_point> goaway_due_;  // When the second GOAWAY is sent at the latest.
  Clock::time_point resets_counted_since_;
  std::uint64_t resets_ = 0;
};

}  // namespace

std::unique_ptr<Protocol> make_grpc_session(ThreadState& thread, Workers& workers,
                                            bool is_refused) {
  return std::make_unique<GrpcSession>(thread, workers, is_refused);
}

}  // namespace minlex::server
