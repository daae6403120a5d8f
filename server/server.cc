#include "server/internal/server.h"

#include <fmt/format.h>

#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/signal_set.hpp>
#include <deque>
#include <future>
#include <thread>

#include "base/internal/flag_terms.h"
#include "server/catalog/reloader.h"
#include "server/live/live.h"
#include "server/log.h"
#include "server/net/listener.h"
#include "server/process.h"

namespace minlex::server {
namespace {

namespace asio = boost::asio;
using boost::system::error_code;
using namespace std::chrono_literals;

// Runs until stopped, whatever a handler throws.
void run_context(asio::io_context& context) {
  const auto guard = asio::make_work_guard(context);
  while (!context.stopped()) {
    try {
      context.run();
    } catch (const std::exception& error) {
      log_error(error.what());
    }
  }
}

// The calling thread accepts connections and takes signals. Each connection then stays on one
// loop's thread. The workers and the reloader have threads of their own.
class Server {
 public:
  explicit Server(const ServerOptions& options)
      : options_(options),
        live_(Live::is_wanted(options) ? std::make_unique<Live>(options) : nullptr),
        reloader_(options, metrics_.reloading, live_.get()),
        workers_(options.threads) {
    for (unsigned i = 0; i < options.threads; ++i) {
      loops_.emplace_back(
          ThreadState{options.limits, metrics_, metrics_.calls.emplace_back(), options.threads},
          workers_, loops_);
    }
    const auto next_loop = [this]() -> Loop& { return loops_[accepted_++ % loops_.size()]; };
    listeners_.emplace_back(control_, options.grpc_address, Port::kGrpc, next_loop, refusals_);
    if (!options.http_address.empty()) {
      listeners_.emplace_back(control_, options.http_address, Port::kHttp, next_loop, refusals_);
    }
    for (Loop& loop : loops_) {
      for (std::size_t port = 0; port < listeners_.size(); ++port)
        loop.state.is_loopback[port] = listeners_[port].endpoint().address().is_loopback();
    }
  }

  ~Server() {  // NOLINT(bugprone-exception-escape): with no memory left, ending at once is right.
    reloader_.stop();
    for (Loop& loop : loops_) {
      asio::post(loop.context, [&loop] {
        close_connections(loop);
        loop.context.stop();
      });
    }
    threads_.clear();
  }

  void run() {
    for (Loop& loop : loops_) threads_.emplace_back([&loop] { run_context(loop.context); });
    reloader_.start([this](const Snapshot& snapshot) { publish(snapshot); });
    for (Listener& listener : listeners_) {
      listener.start();
      announce(listener.endpoint(), &listener == &listeners_.front() ? "gRPC" : "HTTP");
    }
    wait_for_signal();
    run_context(control_);
    log_info("stopped");
  }

 private:
  void announce(const asio::ip::tcp::endpoint& endpoint, std::string_view protocol) const {
    const bool has_tls = !options_.tls.certificate.empty();
    const std::string host = endpoint.address().to_string();
    if (!endpoint.address().is_loopback() && !has_tls) {
      log_warning(fmt::format("the {} port is open to the network without TLS", protocol));
    }
    if (!endpoint.address().is_loopback() && !options_.data_folder.empty() && !has_write_tokens_) {
      log_warning(
          fmt::format("the {} port is open to the network, so it takes no writes without "
                      "--write-token-file",
                      protocol));
    }
    log_info(fmt::format("listening for {} on {}:{}{}", protocol,
                         endpoint.address().is_v6() ? '[' + host + ']' : host, endpoint.port(),
                         has_tls ? " with TLS" : ""));
  }

  static void warn_of_missing_public_dictionaries(const Snapshot& snapshot) {
    if (snapshot.live != nullptr && !snapshot.is_live_ready) return;
    for (const std::string& name : snapshot.sharing.public_dictionaries) {
      if (find_served(snapshot, name).lookups == nullptr)
        log_warning("--public names " + quote(name) + ", but no dictionary has that name now");
    }
  }

  void publish(const Snapshot& snapshot) {
    const auto shared = std::make_shared<const Snapshot>(snapshot);
    has_write_tokens_ = !snapshot.write_tokens.empty();
    warn_of_missing_public_dictionaries(snapshot);
    metrics_.pins.add(shared);
    // Each loop gets a count of references of its own, so that threads share no cache line.
    change_each_loop([&](ThreadState& state) {
      state.snapshot = {std::make_shared<decltype(shared)>(shared), shared.get()};
    });
    const std::uint64_t oldest =
        metrics_.pins.oldest_generation_within(options_.limits.pinned_bytes());
    if (oldest == 0) return;
    log_warning("ending the oldest calls, which keep too many replaced dictionaries in memory");
    change_each_loop([&](ThreadState& state) { state.oldest_generation = oldest; });
  }

  // Returns once every connection has seen the change.
  void change_each_loop(absl::FunctionRef<void(ThreadState&)> change) {
    for (Loop& loop : loops_) {
      std::packaged_task<void()> task([&] {
        change(loop.state);
        enter_phase(loop, loop.state.phase);
      });
      std::future<void> done = task.get_future();
      asio::post(loop.context, [task = std::move(task)]() mutable { task(); });
      done.get();
    }
  }

  // NOLINTBEGIN(misc-no-recursion): handlers are queued, not called.
  void wait_for_signal() {
    signals_.async_wait([this](error_code error, int signal) {
      if (error) return;
      wait_for_signal();
      if (signal == SIGHUP) return reloader_.request_reload();
      enter_next_phase();
    });
  }

  // Another signal cuts a phase short.
  void enter_next_phase() {
    if (phase_ == Phase::kStopping) return control_.stop();
    phase_ = static_cast<Phase>(static_cast<int>(phase_) + 1);
    if (phase_ == Phase::kLeaving) {
      log_info("told to stop: health is now NOT_SERVING");
      phase_ends_ = Clock::now() + options_.drain_delay;
    } else if (phase_ == Phase::kDraining) {
      for (Listener& listener : listeners_) listener.stop();
      log_info(fmt::format("draining {} connections", metrics_.connections.load()));
      phase_ends_ = Clock::now() + options_.drain_time;
    } else {
      log_warning(fmt::format("ending the calls on {} connections", metrics_.connections.load()));
      phase_ends_ = Clock::now() + 500ms;
    }
    for (Loop& loop : loops_) {
      asio::post(loop.context, [&loop, phase = phase_] { enter_phase(loop, phase); });
    }
    watch_phase();
  }

  void watch_phase() {
    timer_.expires_after(5ms);
    timer_.async_wait([this](error_code error) {
      if (error) return;
      if (phase_ >= Phase::kDraining && metrics_.connections == 0) return control_.stop();
      Clock::now() >= phase_ends_ ? enter_next_phase() : watch_phase();
    });
  }
  // NOLINTEND(misc-no-recursion)

  const ServerOptions& options_;
  asio::io_context control_{1};
  // Before loading, so that a signal during a long start waits its turn.
  asio::signal_set signals_{control_, SIGTERM, SIGINT, SIGHUP};
  asio::steady_timer timer_{control_};
  Phase phase_ = Phase::kServing;
  Clock::time_point phase_ends_;

  std::atomic<bool> has_write_tokens_ = false;
  Metrics metrics_;
  std::atomic<std::uint64_t> refusals_ = 0;
  std::deque<Loop> loops_;
  std::unique_ptr<Live> live_;  // It posts to the loops until it is destroyed.
  Reloader reloader_;
  WorkerPool workers_;
  std::deque<Listener> listeners_;
  std::size_t accepted_ = 0;
  std::vector<std::jthread> threads_;
};

}  // namespace

bool serve(ServerOptions options) try {
  if (options.logs_json) log_as_json();
  prepare_process(options);
  Server(options).run();
  return true;
} catch (const std::exception& error) {
  if (!options.logs_json) throw;
  log_error(what_in_flags(error));
  return false;
}

}  // namespace minlex::server
