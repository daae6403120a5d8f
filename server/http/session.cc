#include "server/http/session.h"

#include <fmt/format.h>

#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/string_body.hpp>
#include <cassert>
#include <optional>

#include "server/http/cors.h"
#include "server/http/syntax.h"
#include "server/slow_query.h"

namespace minlex::server {
namespace {

namespace http = boost::beast::http;
using namespace std::chrono_literals;

// When draining, how long an idle connection has to start the request that may be on its way.
constexpr auto kLastRequestWait = 1s;
constexpr std::uint64_t kStepsOfARequest = 512;

// Serves one request at a time: parses the head, which may already decide the response; reads the
// body; runs the method, on a worker if it proves slow; and queues the response. Nothing is read
// from the socket while a call runs or waits or the turn's work is unfinished, so pipelined
// requests wait in the socket's buffer and are answered in order.
class HttpSession final : public Protocol {
 public:
  HttpSession(ThreadState& thread, Workers& workers, bool is_refused)
      : thread_(thread), workers_(workers), is_refused_(is_refused), last_active_(thread.now) {}
  ~HttpSession() override {
    if (!job_) return;
    job_->cancelled = true;
    record(*exchange_, StatusCode::kCancelled);
  }

  void receive(std::string_view bytes) override { inbox_.append(bytes); }

  bool produce(std::string& out) override {
    has_more_ = false;
    for (std::uint64_t steps = 0;; steps += kStepsOfARequest) {
      send(out);
      has_more_ = out.size() >= kBytesInATurn || steps >= kStepsInATurn;
      if (has_more_ || is_closing_ || job_ || !read_request(steps)) break;
    }
    inbox_.erase(0, std::exchange(parsed_, 0));
    if (inbox_.empty()) inbox_.shrink_to_fit();
    return has_more_;
  }

  bool wants_input() const override { return !has_more_ && !job_; }
  bool is_finished() const override { return is_closing_ && outbox_.empty(); }

  Clock::time_point next_timer() const override {
    if (job_ || is_closing_) return Clock::time_point::max();
    const bool is_between_requests = !exchange_ && inbox_.empty() && outbox_.empty();
    if (is_between_requests && draining_since_) return *draining_since_ + kLastRequestWait;
    return last_active_ + thread_.limits.idle_time();
  }

  void on_timer() override {
    if (!exchange_) return close_unanswered();
    fail({StatusCode::kDeadlineExceeded, "the request took too long (--max-idle-seconds)"}, 408);
  }

  void on_phase() override {
    if (thread_.phase >= Phase::kDraining && !draining_since_) draining_since_ = thread_.now;
    if (thread_.phase != Phase::kStopping) return;
    exchange_ ? fail({StatusCode::kUnavailable, "the server is stopping"}) : close_unanswered();
  }

  // Finds out whether the client has only finished sending, and still wants its answer, or has
  // gone. A client that has gone answers any byte with a TCP reset. Every response starts with the
  // same bytes, so those are sent early as probes, one at a time and at doubling intervals.
  void on_half_close() override {
    if (!job_ || thread_.now < next_probe_ || exchange_->sent_early == kResponseStart.size())
      return;
    outbox_ += kResponseStart[exchange_->sent_early++];
    next_probe_ = thread_.now + (thread_.now - exchange_->started);
  }

  std::size_t buffered_bytes() const override {
    return inbox_.size() + outbox_.size() + (exchange_ ? exchange_->body_bytes : 0);
  }

  void shed(std::size_t /*bytes*/) override {
    exchange_ ? fail(out_of_buffers()) : close_unanswered();
  }

 private:
  // A request, from its first byte until it has a response.
  struct Exchange {
    http::request_parser<http::string_body> parser;
    Clock::time_point started;
    HttpRequest request;
    const Method* method = nullptr;
    std::string noted_name;
    CorsGrant cors;
    std::shared_ptr<BodyTraits> traits;  // The job fills them in, and may outlive the exchange.
    std::unique_ptr<SlowQuery> slow;
    bool is_writing = false;
    std::size_t body_bytes = 0;
    std::size_t sent_early = 0;  // How many bytes of kResponseStart were sent as probes.
  };

  void send(std::string& out) {
    if (outbox_.empty()) return;
    assert(sent_ < outbox_.size());
    const std::size_t size = std::min(kBytesInATurn - out.size(), outbox_.size() - sent_);
    out.append(outbox_, sent_, size);
    sent_ += size;
    last_active_ = thread_.now;
    if (sent_ == outbox_.size()) drop_outbox();
  }

  void drop_outbox() {
    std::string().swap(outbox_);
    sent_ = 0;
  }

  void close_unanswered() {
    is_closing_ = true;
    drop_outbox();
  }

  // Parses the headers or a piece of the body, and acts on it. Returns false if more input is
  // needed.
  bool read_request(std::uint64_t& steps) {
    // Some clients end a body with a line break that its length does not count.
    if (!exchange_) parsed_ = std::min(inbox_.find_first_not_of("\r\n", parsed_), inbox_.size());
    if (parsed_ == inbox_.size()) return false;
    if (!exchange_) {
      exchange_ = std::make_unique<Exchange>();
      exchange_->started = last_active_ = thread_.now;
      exchange_->parser.header_limit(kMaxHeaderBytes);
      exchange_->parser.body_limit(thread_.limits.message_bytes);
    }
    auto& parser = exchange_->parser;
    const bool had_headers = parser.is_header_done();
    boost::system::error_code error;
    parsed_ += parser.put(boost::asio::buffer(inbox_) + parsed_, error);
    exchange_->body_bytes = parser.get().body().size();
    if (error == http::error::need_more && inbox_.size() - parsed_ <= kMaxHeaderBytes) return false;
    if (error) {
      refuse_syntax(error);
    } else if ((had_headers || accept_headers()) && parser.is_done()) {
      call(steps);
    }
    return true;
  }

  void refuse_syntax(const boost::system::error_code& error) {
    if (error == http::error::body_limit) {
      read_head();
      return fail(request_too_large(thread_.limits));
    }
    if (error == http::error::header_limit || error == http::error::need_more) {
      return fail({StatusCode::kResourceExhausted,
                   fmt::format("the URL and headers hold at most {} bytes; POST the query as JSON",
                               kMaxHeaderBytes)},
                  431);
    }
    fail({StatusCode::kInvalidArgument,
          "this port speaks HTTP/1.1, and the request does not: " + error.message()});
  }

  const HttpRequest& read_head() {
    const HttpRequest& request = exchange_->request =
        request_of(exchange_->parser.get(), *thread_.snapshot);
    exchange_->method = find_method(&Method::http_path, request.path);
    exchange_->cors = cors_grant(request, exchange_->method, thread_.snapshot->sharing);
    return request;
  }

  // Returns true if the request is a call whose body should be read. Otherwise it responds, which
  // ends the exchange.
  bool accept_headers() {
    const RequestHead& head = exchange_->parser.get();
    const HttpRequest& request = read_head();
    if (auto refusal = refusal_of(head)) {
      is_closing_ = true;
      respond(*refusal);
      return false;
    }
    if (is_refused_) {
      fail(too_many_connections(), 503);
      return false;
    }
    if (auto response = respond_at_once(request, exchange_->method, thread_)) {
      respond(*response);
      return false;
    }
    if (expects_to_continue(head)) {
      outbox_ += "HTTP/1.1 100 Continue\r\n\r\n";
    }
    return true;
  }

  void call(std::uint64_t& steps) {
    assert(exchange_->method != nullptr && job_ == nullptr);
    exchange_->request.body = std::move(exchange_->parser.get().body());
    exchange_->slow = SlowQuery::of_http(thread_, *exchange_->method, exchange_->request.query,
                                         exchange_->request.body);
    job_ = std::make_shared<Job>();
    exchange_->traits = std::make_shared<BodyTraits>();
    job_->query = [request = std::move(exchange_->request), &method = *exchange_->method,
                   snapshot = thread_.snapshot, &limits = thread_.limits,
                   traits = exchange_->traits, &name = job_->noted_name](Budget& budget) {
      return call_method(request, method, {*snapshot, limits, budget, name}, *traits);
    };
    next_probe_ = thread_.now;
    attempt(steps);
  }

  // NOLINTBEGIN(misc-no-recursion): the callbacks are queued, not called.
  void attempt(std::uint64_t& steps) { end_job(run_if_quick(job_->query, thread_.limits, steps)); }

  // Without an outcome, the job goes to a worker.
  void end_job(std::optional<Outcome> outcome) {
    if (!job_) return;
    exchange_->noted_name = job_->noted_name;
    if (!outcome)
      return workers_.submit(job_,
                             [this](std::optional<Outcome> next) { end_job(std::move(next)); });
    if (outcome->reply.later) return await(outcome->reply.later);
    job_.reset();
    HttpResponse response = response_of(std::move(*outcome));
    if (response.status == 200) response.traits = std::move(*exchange_->traits);
    if (response.traits.is_unchanged) response.status = 304;
    respond(response);
  }

  void await(const Later& later) {
    exchange_->is_writing = exchange_->method->access == Access::kWrite;
    workers_.await(later, [this](std::optional<Outcome> outcome) {
      std::uint64_t steps = 0;
      if (job_) outcome ? end_job(std::move(outcome)) : attempt(steps);
    });
  }
  // NOLINTEND(misc-no-recursion)

  // Cancels any job, responds with the error, and closes the connection after the response.
  void fail(Outcome outcome, unsigned status = 0) {
    if (job_) std::exchange(job_, nullptr)->cancelled = true;
    is_closing_ = true;
    if (exchange_->is_writing) outcome = in_doubt(std::move(outcome));
    respond(response_of(std::move(outcome), status));
  }

  void respond(const HttpResponse& response) {
    assert(exchange_ != nullptr && job_ == nullptr);
    const std::unique_ptr<Exchange> exchange = std::move(exchange_);
    const auto& parser = exchange->parser;
    // An unread body would be taken for the next request.
    is_closing_ = is_closing_ || !parser.is_done() || !parser.keep_alive() || draining_since_;
    outbox_.append(head_of(response, exchange->cors, !is_closing_), exchange->sent_early);
    if (parser.get().method() != http::verb::head && has_body(response)) outbox_ += response.body;
    last_active_ = thread_.now;
    record(*exchange, response.call_status);
  }

  void record(const Exchange& exchange, StatusCode status) {
    if (exchange.slow) exchange.slow->end(exchange.noted_name, status);
    thread_.counts.record(Port::kHttp, exchange.method, exchange.noted_name, status,
                          Clock::now() - exchange.started);
  }

  ThreadState& thread_;
  Workers& workers_;
  bool is_refused_;
  std::string inbox_;
  std::size_t parsed_ = 0;
  std::unique_ptr<Exchange> exchange_;
  std::shared_ptr<Job> job_;
  std::string outbox_;
  std::size_t sent_ = 0;

  Clock::time_point last_active_;
  Clock::time_point next_probe_;
  std::optional<Clock::time_point> draining_since_;
  bool has_more_ = false;
  bool is_closing_ = false;
};

}  // namespace

std::unique_ptr<Protocol> make_http_session(ThreadState& thread, Workers& workers,
                                            bool is_refused) {
  return std::make_unique<HttpSession>(thread, workers, is_refused);
}

}  // namespace minlex::server
