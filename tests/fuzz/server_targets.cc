#include <deque>

#include "server/grpc/session.h"
#include "server/http/session.h"
#include "server/service/page_token.h"
#include "tests/fuzz/targets.h"

namespace minlex::fuzz {
namespace {

using namespace minlex::server;

constexpr server::Limits kTightLimits{.message_bytes = 4096,
                                      .batch = 50,
                                      .results = 3,
                                      .work = 50'000,
                                      .streams = 4,
                                      .resets_a_second = 10};

// A connection without a socket. Its workers run when it says so.
class Conversation final : Workers {
 public:
  explicit Conversation(decltype(&make_grpc_session) make_session)
      : session_(make_session(thread_, *this, false)) {}

  // The choice sets how the bytes are cut up, and what else happens meanwhile.
  void hold(std::string_view greeting, std::string_view input) {
    const unsigned choice = take_choice(input);
    const std::size_t piece = (choice & 7U) == 0 ? SIZE_MAX : 1U << ((choice & 7U) - 1);
    if (!greeting.empty()) session_->receive(greeting);
    while (!input.empty() && take_turns() && session_->wants_input()) {
      session_->receive(input.substr(0, piece));
      input.remove_prefix(std::min(piece, input.size()));
      if ((choice & 8U) != 0) session_->shed(100);
    }
    if ((choice & 16U) != 0) enter(Phase::kDraining);
    if (!take_turns()) return;
    thread_.now += std::chrono::hours(1);
    session_->on_timer();
    if (take_turns()) enter(Phase::kStopping);
    take_turns();
  }

 private:
  void submit(std::shared_ptr<Job> job, Done done) override {
    jobs_.emplace_back(std::move(job), std::move(done));
  }

  void await(const Later& /*later*/, Done /*done*/) override {
    require(false, "only a server with live dictionaries makes a call wait");
  }

  void enter(Phase phase) {
    thread_.phase = phase;
    session_->on_phase();
  }

  // False once the connection would close.
  bool take_turns() {
    for (int turns = 0;; ++turns) {
      require(turns < 10'000, "a session comes to rest");
      std::string output;
      if (session_->produce(output)) continue;
      if (session_->is_finished() || jobs_.empty()) return !session_->is_finished();
      const auto [job, done] = std::move(jobs_.front());
      jobs_.pop_front();
      session_->on_half_close();
      // Every job is sent on from the first tier, as on a busy server.
      const bool is_first_try = std::exchange(job->tier, 1) == 0;
      const auto must_stop = [&] { return is_first_try; };
      done(run_on_worker(job->query, kTightLimits, must_stop, job->cancelled));
    }
  }

  static std::shared_ptr<const Snapshot> sample_snapshot() {
    static const auto snapshot =
        std::make_shared<const Snapshot>(Snapshot{{{"d", FileLexicon(sample_dictionary())}}});
    return snapshot;
  }

  Metrics metrics_;
  ThreadState thread_{kTightLimits, metrics_, metrics_.calls.emplace_back(), 1, sample_snapshot()};
  std::deque<std::pair<std::shared_ptr<Job>, Done>> jobs_;
  std::unique_ptr<Protocol> session_;
};

}  // namespace

void grpc(std::string_view input) {
  using namespace std::string_view_literals;
  // HTTP/2's preface, and empty settings.
  Conversation(make_grpc_session)
      .hold("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n\0\0\0\4\0\0\0\0\0"sv, input);
}

void http(std::string_view input) { Conversation(make_http_session).hold("", input); }

void page_token(std::string_view input) {
  const PageTokens tokens(TokenKind::kWords, {"Prefix", "d"});
  const std::string token = make_token(TokenKind::kWords, input);
  const std::string wrapped = tokens.wrap(token);
  require(tokens.unwrap(wrapped) == token, "a token comes back as it was");
  require(!succeeds([&] { PageTokens(TokenKind::kWords, {"Prefix", "e"}).unwrap(wrapped); }),
          "a token has one query");
  std::string inner;
  if (!succeeds([&] { inner = tokens.unwrap(input); })) return;
  require(tokens.wrap(inner) == input, "only our own tokens are accepted");
}

}  // namespace minlex::fuzz
