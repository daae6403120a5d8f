#include "server/net/connection.h"

#include <poll.h>
#include <sys/ioctl.h>

#include <boost/asio/basic_waitable_timer.hpp>
#include <boost/asio/post.hpp>
#include <cassert>
#include <optional>

#include "server/grpc/session.h"
#include "server/http/session.h"
#include "server/log.h"
#include "server/process.h"

// NOLINTBEGIN(misc-no-recursion): handlers are queued, not called.
namespace minlex::server {

namespace asio = boost::asio;
using boost::system::error_code;

namespace {
void ask_for_buffers(Loop& asker);
}

class Connection final : public Workers, public std::enable_shared_from_this<Connection> {
 public:
  Connection(Loop& loop, Arrival arrival)
      : loop_(loop),
        state_(loop.state),
        socket_(std::move(arrival.socket)),
        slot_(std::move(arrival.slot)),
        timer_(loop.context.get_executor()) {
    const bool is_grpc = arrival.port == Port::kGrpc;
    protocol_ =
        (is_grpc ? make_grpc_session : make_http_session)(state_, *this, arrival.is_refused);
    if (arrival.is_refused) closes_at_ = state_.now + kRefusalTime;
    if (const auto& tls = state_.snapshot->tls) {
      tls_ = wire::TlsLayer::accept(*tls, is_grpc ? "h2" : "http/1.1");
    }
    error_code ignored;  // The first read will meet the same fault.
    socket_.non_blocking(true, ignored);
    socket_.set_option(asio::ip::tcp::no_delay(true), ignored);
    socket_.set_option(Socket::keep_alive(true), ignored);
  }

  void on_phase() {
    handle([&] { protocol_->on_phase(); });
  }

  void take_turn_now() {
    handle([] {});
  }

  // Whether this connection must shed calls, as the server's buffers are full. Connections that
  // have held their buffers for a while go first, since a healthy client soon holds none.
  bool holds_too_much() const {
    const std::uint64_t total = charged_ == 0 ? 0 : state_.metrics.buffered_bytes.load();
    return total > state_.limits.buffer_bytes && charged_ > fair_share() &&
           (state_.now - holds_since_ > kBufferGraceTime || total / 2 > state_.limits.buffer_bytes);
  }

  // The caller must hold a reference of its own.
  void close() {
    error_code ignored;
    socket_.close(ignored);
    timer_.cancel();
    protocol_.reset();
    slot_.reset();
    set_charge(0);
    constexpr std::size_t kFew = 32;
    loop_.most_connections = std::max(loop_.most_connections, loop_.connections.size());
    loop_.connections.erase(this);
    if (loop_.most_connections > (2 * loop_.connections.size()) + kFew) {
      loop_.most_connections = 0;
      release_free_memory();
    }
  }

  void submit(std::shared_ptr<Job> job, Done done) override {
    if (job->tier == 0) ++state_.metrics.worker_queries;
    if (jobs_++ == 0) busy_since_ = state_.now;
    const auto deliver = [done = std::move(done),
                          weak = weak_from_this()](std::optional<Outcome>& outcome) {
      const auto self = weak.lock();
      if (!self) return;
      --self->jobs_;
      self->handle([&] { done(std::move(outcome)); });
    };
    loop_.workers.run(
        std::move(job), state_.limits, [deliver, &loop = loop_](std::optional<Outcome> outcome) {
          asio::post(loop.context,
                     [deliver, outcome = std::move(outcome)]() mutable { deliver(outcome); });
        });
  }

  void await(const Later& later, Done done) override {
    if (jobs_++ == 0) busy_since_ = state_.now;
    const auto resumer = [&](Done then) {
      return [weak = weak_from_this(), then = std::move(then),
              &loop = loop_](Answer answer) mutable {
        asio::post(loop.context,
                   [weak = std::move(weak), then = std::move(then), answer = std::move(answer)] {
                     if (const auto self = weak.lock()) self->resume(then, answer);
                   });
      };
    };
    try {
      later(loop_.writes, resumer(done));
    } catch (const std::exception&) {
      resumer(std::move(done))(settle([]() -> Reply { throw; }));
    }
  }

 private:
  using Timer = asio::basic_waitable_timer<Clock, asio::wait_traits<Clock>, Executor>;

  // Closing a socket with unread input would reset it, and lose the last replies.
  static constexpr std::chrono::seconds kLingerTime{1};

  static constexpr std::chrono::seconds kRefusalTime{2};
  static constexpr std::chrono::milliseconds kBufferGraceTime{500};
  static constexpr std::chrono::milliseconds kFirstPollOfPeer{20};

  // Runs an event of this connection, and then gives it a turn. An exception drops the connection.
  template <typename Event>
  void handle(const Event& event, void (Connection::*turn)() = &Connection::take_turn) {
    if (!protocol_) return;
    state_.now = Clock::now();
    try {
      event();
      if (protocol_) (this->*turn)();
    } catch (const std::exception& error) {
      log_error(std::string("dropped a connection: ") + error.what());
      close();
    }
  }

  // The writes of one group end together, so their replies wait for one turn and share a packet.
  void resume(const Done& done, const Answer& answer) {
    --jobs_;
    handle([&] { done(outcome_of(answer)); },
           jobs_ == 0 ? &Connection::take_turn : &Connection::queue_turn);
  }

  void wait_until_ready(Socket::wait_type direction, bool& is_waiting, void (Connection::*then)()) {
    if (std::exchange(is_waiting, true)) return;
    socket_.async_wait(direction, [self = shared_from_this(), &is_waiting, then](error_code) {
      is_waiting = false;
      self->handle([&] { (*self.*then)(); });
    });
  }

  // A turn lets the protocol do a bounded amount of work, sends what it produced, and then waits
  // for the socket or the timer.
  void take_turn() {
    if (holds_too_much()) {
      // A client that does not even read its socket cannot be told.
      if (!unsent_.empty()) return close();
      protocol_->shed(fair_share());
    }
    if (unsent_.empty() && !is_ending_) produce();
    if (!protocol_) return;
    if (!unsent_.empty()) {
      wait_until_ready(Socket::wait_write, is_waiting_to_write_, &Connection::write);
    } else if (is_ending_ || protocol_->wants_input()) {
      if (is_ending_ && !lingers_until_) linger();
      wait_until_ready(Socket::wait_read, is_waiting_to_read_, &Connection::read);
    }
    charge_buffers();
    set_timer();
  }

  void queue_turn() {
    if (std::exchange(is_turn_queued_, true)) return;
    asio::post(loop_.context, [self = shared_from_this()] {
      self->is_turn_queued_ = false;
      self->handle([] {});
    });
  }

  void set_timer() {
    Clock::time_point due = is_ending_ ? Clock::time_point::max() : protocol_->next_timer();
    if (lingers_until_) due = *lingers_until_;
    if (!unsent_.empty()) due = std::min(due, last_sent_ + state_.limits.idle_time());
    if (cannot_notice_peer_leaving()) {
      due = std::min(due, state_.now + kFirstPollOfPeer + ((state_.now - busy_since_) / 4));
    }
    due = std::min(due, closes_at_);
    if (due >= timer_due_) return;
    timer_due_ = due;
    timer_.expires_at(due);
    timer_.async_wait([self = shared_from_this()](error_code error) {
      if (!error) self->handle([&] { self->on_timer(); });
    });
  }

  void produce() {
    std::string& plain = loop_.plain;
    plain.clear();
    const bool can_speak = !tls_ || (tls_->is_open() && tls_->failure().empty());
    if (can_speak && protocol_->produce(plain)) queue_turn();
    is_ending_ = protocol_->is_finished() || (tls_ && !tls_->failure().empty());
    std::string_view bytes = plain;
    if (tls_) {
      loop_.cipher.clear();
      tls_->encrypt(plain, loop_.cipher);
      if (is_ending_) {
        tls_->close();
        tls_->encrypt({}, loop_.cipher);
      }
      bytes = loop_.cipher;
    }
    if (bytes.empty()) return;
    last_sent_ = state_.now;
    unsent_ = bytes.substr(send(bytes));
  }

  void charge_buffers() {
    const std::size_t held = protocol_->buffered_bytes() + unsent_.size();
    if (held == charged_) return;
    const bool has_grown = held > charged_;
    set_charge(held);
    if (has_grown && state_.metrics.buffered_bytes > state_.limits.buffer_bytes) {
      ask_for_buffers(loop_);
      if (holds_too_much()) queue_turn();
    }
  }

  // Records how many bytes of the server's buffers this connection holds.
  void set_charge(std::size_t bytes) {
    assert(state_.metrics.buffered_bytes >= charged_);
    if (charged_ == 0 && bytes != 0) {
      holds_since_ = state_.now;
      ++state_.metrics.buffering_connections;
    }
    if (charged_ != 0 && bytes == 0) --state_.metrics.buffering_connections;
    state_.metrics.buffered_bytes += bytes - std::exchange(charged_, bytes);
  }

  // This is half of an equal part of the buffers, so that shedding leaves room for new calls.
  std::size_t fair_share() const {
    return state_.limits.buffer_bytes / 2 /
           std::max<std::uint64_t>(state_.metrics.buffering_connections, 1);
  }

  void read() {
    if (!unsent_.empty() || (!is_ending_ && !protocol_->wants_input())) return;
    error_code error;
    const std::size_t size = socket_.read_some(asio::buffer(loop_.input), error);
    if (error == asio::error::would_block) return;
    if (error) return close();
    if (is_ending_) return;
    std::string_view bytes(loop_.input.data(), size);
    if (tls_) {
      loop_.plain.clear();
      tls_->decrypt(bytes, loop_.plain);
      bytes = loop_.plain;
    }
    if (!bytes.empty()) protocol_->receive(bytes);
  }

  void write() {
    unsent_.erase(0, send(unsent_));
    if (unsent_.empty()) unsent_.shrink_to_fit();
  }

  // Returns how many bytes the socket took.
  std::size_t send(std::string_view bytes) {
    error_code error;
    const std::size_t size = socket_.write_some(asio::buffer(bytes.data(), bytes.size()), error);
    if (!error) last_sent_ = state_.now;
    if (error && error != asio::error::would_block) close();
    return size;
  }

  // Ends our half of the connection, and goes on reading for a while so that the peer gets the
  // rest.
  void linger() {
    error_code ignored;
    socket_.shutdown(Socket::shutdown_send, ignored);
    lingers_until_ = state_.now + kLingerTime;
    last_sent_ = state_.now;
  }

  bool has_bytes_in_flight() {
    int count = 0;
    return ::ioctl(socket_.native_handle(), TIOCOUTQ, &count) == 0 && count > 0;
  }

  // While a job runs and nothing is read, no event tells that the peer has gone.
  bool cannot_notice_peer_leaving() const { return jobs_ != 0 && !protocol_->wants_input(); }

  // Returns false if the peer has gone.
  bool poll_peer() {
    pollfd peer{socket_.native_handle(), POLLRDHUP, 0};
    if (::poll(&peer, 1, 0) != 1) return true;
    if ((peer.revents & (POLLERR | POLLHUP)) != 0) return false;
    protocol_->on_half_close();
    return true;
  }

  void on_timer() {
    timer_due_ = Clock::time_point::max();
    if (cannot_notice_peer_leaving() && !poll_peer()) return close();
    const bool is_stalled = state_.now >= last_sent_ + state_.limits.idle_time();
    if ((!unsent_.empty() && is_stalled) || state_.now >= closes_at_) return close();
    if (lingers_until_ && state_.now >= *lingers_until_) {
      if (is_stalled || !has_bytes_in_flight()) return close();
      lingers_until_ = state_.now + kLingerTime;
    }
    if (is_ending_ || state_.now < protocol_->next_timer()) return;
    // A protocol whose time is up before the handshake has ended cannot even say so.
    if (tls_ && !tls_->is_open()) return close();
    protocol_->on_timer();
  }

  Loop& loop_;
  ThreadState& state_;
  Socket socket_;
  std::optional<ConnectionSlot> slot_;
  Timer timer_;
  std::optional<wire::TlsLayer> tls_;
  std::unique_ptr<Protocol> protocol_;  // Null once closed.

  std::string unsent_;
  std::size_t charged_ = 0;
  unsigned jobs_ = 0;
  Clock::time_point busy_since_;
  Clock::time_point holds_since_;
  Clock::time_point last_sent_;
  Clock::time_point timer_due_ = Clock::time_point::max();
  Clock::time_point closes_at_ = Clock::time_point::max();
  std::optional<Clock::time_point> lingers_until_;
  bool is_waiting_to_read_ = false;
  bool is_waiting_to_write_ = false;
  bool is_turn_queued_ = false;
  bool is_ending_ = false;  // Nothing more will be produced, and input is dropped.
};

namespace {

std::vector<std::shared_ptr<Connection>> connections_of(const Loop& loop) {
  std::vector<std::shared_ptr<Connection>> connections;
  connections.reserve(loop.connections.size());
  for (const auto& entry : loop.connections) connections.push_back(entry.second);
  return connections;
}

// Has every thread give its greediest connections a turn, in which they shed calls.
void ask_for_buffers(Loop& asker) {
  for (Loop& loop : asker.all_loops) {
    if (loop.is_asked_for_buffers.exchange(true)) continue;
    asio::post(loop.context, [&loop] {
      loop.state.now = Clock::now();
      for (const auto& connection : connections_of(loop)) {
        if (connection->holds_too_much()) connection->take_turn_now();
      }
      loop.is_asked_for_buffers = false;
    });
  }
}

}  // namespace

void open_connection(Loop& loop, Arrival arrival) {
  loop.state.now = Clock::now();
  const auto connection = std::make_shared<Connection>(loop, std::move(arrival));
  loop.connections.emplace(connection.get(), connection);
  connection->on_phase();
}

void enter_phase(Loop& loop, Phase phase) {
  loop.state.phase = phase;
  for (const auto& connection : connections_of(loop)) connection->on_phase();
}

void close_connections(Loop& loop) {
  for (const auto& connection : connections_of(loop)) connection->close();
}

}  // namespace minlex::server
// NOLINTEND(misc-no-recursion)
