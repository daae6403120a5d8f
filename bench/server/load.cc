// Loads a server on loopback for a fixed time or until SIGTERM, checks every answer, and prints the
// result as JSON.
//
// Usage: grpc|stream|redis PORT QUESTIONS BATCH CONNECTIONS DEPTH SECONDS
//
// Each line of QUESTIONS is 1 or 0, for present or not, and then a word. With + or - instead, the
// words are added or removed, and the load ends once each has been.

#include <algorithm>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/write.hpp>
#include <chrono>
#include <csignal>
#include <deque>
#include <fstream>
#include <iostream>
#include <map>
#include <vector>

#include "bench/server/dialects.h"

namespace minlex::bench {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using MakeDialect = std::unique_ptr<Dialect> (*)(Dialect::OnReply);

volatile std::sig_atomic_t is_told_to_stop = 0;

std::int64_t nanoseconds_now() {
  return std::chrono::nanoseconds(std::chrono::steady_clock::now().time_since_epoch()).count();
}

std::vector<Exchange> read_exchanges(const std::string& path, std::size_t batch, bool is_grpc) {
  std::vector<Exchange> exchanges;
  std::vector<Question> questions;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    questions.push_back({line.substr(1), line.front() == '1' || line.front() == '+'});
    if (questions.size() < batch) continue;
    if (line.front() == '+' || line.front() == '-') {
      exchanges.push_back((is_grpc ? grpc_write : redis_write)(questions));
    } else {
      exchanges.push_back((is_grpc ? grpc_exchange : redis_exchange)(questions));
    }
    questions.clear();
  }
  if (exchanges.empty()) throw std::runtime_error(path + " has less than a batch");
  return exchanges;
}

struct Run {
  std::vector<Exchange> exchanges;
  std::size_t asked = 0;
  std::size_t wrong = 0;
  std::int64_t ends_at = 0;
  std::vector<std::int64_t> latencies;
};

// Asks again as each answer comes, until the time is up.
class Caller {
 public:
  Caller(asio::io_context& context, unsigned short port, MakeDialect make_dialect, Run& run)
      : socket_(context), run_(run) {
    socket_.connect({asio::ip::address_v4::loopback(), port});
    socket_.set_option(tcp::no_delay(true));
    dialect_ = make_dialect([this](std::int64_t sent, bool is_right) {
      const std::int64_t now = nanoseconds_now();
      run_.latencies.push_back(now - sent);
      run_.wrong += is_right ? 0 : 1;
      --open_;
      if (now < run_.ends_at && is_told_to_stop == 0) ask(now);
    });
  }

  void ask(std::int64_t now) {
    if (run_.exchanges.front().is_write && run_.asked == run_.exchanges.size()) return;
    ++open_;
    dialect_->ask(run_.exchanges[run_.asked++ % run_.exchanges.size()], now);
  }

  // NOLINTBEGIN(misc-no-recursion): the handler is queued, not called.
  void go_on() {
    if (open_ == 0) return;
    asio::write(socket_, asio::buffer(dialect_->take_output()));
    socket_.async_read_some(asio::buffer(input_),
                            [this](boost::system::error_code error, std::size_t size) {
                              if (error) throw boost::system::system_error(error);
                              dialect_->receive({input_.data(), size});
                              go_on();
                            });
  }
  // NOLINTEND(misc-no-recursion)

 private:
  tcp::socket socket_;
  Run& run_;
  std::unique_ptr<Dialect> dialect_;
  std::vector<char> input_ = std::vector<char>(16 << 10);
  std::size_t open_ = 0;
};

void measure(const std::vector<std::string>& arguments) {
  const std::map<std::string, MakeDialect> dialects{
      {"grpc", make_grpc_dialect}, {"stream", make_stream_dialect}, {"redis", make_redis_dialect}};
  const bool is_grpc = arguments.at(0) != "redis";
  const auto port = static_cast<unsigned short>(std::stoul(arguments.at(1)));
  Run run{read_exchanges(arguments.at(2), std::stoul(arguments.at(3)), is_grpc)};
  run.latencies.reserve(1 << 24);
  asio::io_context context(1);
  std::deque<Caller> callers;
  while (callers.size() < std::stoul(arguments.at(4)))
    callers.emplace_back(context, port, dialects.at(arguments.at(0)), run);

  const std::int64_t start = nanoseconds_now();
  run.ends_at = start + static_cast<std::int64_t>(std::stod(arguments.at(6)) * 1e9);
  for (Caller& caller : callers) {
    for (auto depth = std::stoul(arguments.at(5)); depth > 0; --depth)
      caller.ask(nanoseconds_now());
    caller.go_on();
  }
  context.run();
  const double seconds = static_cast<double>(nanoseconds_now() - start) / 1e9;
  std::ranges::sort(run.latencies);
  const auto microseconds_at = [&](std::size_t percent) {
    return static_cast<double>(run.latencies.at(run.latencies.size() * percent / 100)) / 1e3;
  };
  std::cout << R"({"calls": )" << run.asked << R"(, "failed": )" << run.wrong << R"(, "seconds": )"
            << seconds << R"(, "p50": )" << microseconds_at(50) << R"(, "p99": )"
            << microseconds_at(99) << "}\n";
}

}  // namespace
}  // namespace minlex::bench

int main(int argc, char** argv) {
  std::signal(SIGTERM, [](int) { minlex::bench::is_told_to_stop = 1; });
  try {
    minlex::bench::measure({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "minlex-load: " << error.what() << '\n';
    return 2;
  }
}
