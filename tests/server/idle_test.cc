// The limits on idle and stalled connections, on a clock that moves only when a test moves it.

#include <poll.h>

#include <boost/asio/steady_timer.hpp>
#include <boost/asio/write.hpp>
#include <string>

#include "tests/server/loop_harness.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

namespace asio = boost::asio;
using namespace std::chrono_literals;
using namespace std::string_literals;
using server::Clock;
using server::Port;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

constexpr std::chrono::seconds kIdleTime = 300s;

Clock::time_point& fake_time() {
  static Clock::time_point time(1000h);
  return time;
}

enum FrameType : char { kData = 0, kHeaders = 1, kSettings = 4, kGoaway = 7 };

std::string http2_frame(FrameType type, char flags, char stream, const std::string& payload) {
  return std::string{0, 0, static_cast<char>(payload.size()), type, flags, 0, 0, 0, stream} +
         payload;
}

// HTTP/2's preface, empty settings, and the headers of a call on stream 1.
std::string grpc_opening(const std::string& method) {
  const std::string path = "/minlex.v1.Lookup/" + method;
  // HPACK: POST, http, and then the path, the authority and the content type as literals.
  const std::string headers = "\x83\x86\x04"s + static_cast<char>(path.size()) + path +
                              "\x01\x01x\x0F\x10\x10" + "application/grpc";
  return "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n" + http2_frame(kSettings, 0, 0, "") +
         http2_frame(kHeaders, 4, 1, headers);
}

bool has_frame(std::string_view frames, FrameType type) {
  for (; frames.size() >= 9; frames.remove_prefix(9 + static_cast<std::uint8_t>(frames[2]))) {
    if (frames[3] == type) return true;
  }
  return false;
}

class IdleLimit : public ::testing::Test {
 protected:
  IdleLimit() {
    Clock::source = []() noexcept { return fake_time(); };
  }
  ~IdleLimit() override { Clock::source = std::chrono::steady_clock::now; }

  void connect(Port port) {
    client_.open(asio::ip::tcp::v4());
    client_.set_option(asio::socket_base::receive_buffer_size(4096));
    client_.set_option(asio::ip::tcp::no_delay(true));
    client_.connect(server_.endpoint());
    server_.accept(port);
    pass(0s);
  }

  void send(const std::string& bytes) {
    asio::write(client_, asio::buffer(bytes));
    pass(0s);
  }

  // Asio looks at its timers when one of them expires, so this gives it one that has.
  void pass(std::chrono::seconds time) {
    fake_time() += time;
    asio::io_context& context = server_.loop().context;
    for (int round = 0; round < 3; ++round) {
      bool has_fired = false;
      asio::steady_timer timer(context, 1ms);
      timer.async_wait([&](boost::system::error_code) { has_fired = true; });
      context.restart();
      while (!has_fired) context.run_one();
      context.poll();
    }
  }

  std::string received() {
    std::string bytes(client_.available(), '\0');
    if (!bytes.empty()) client_.read_some(asio::buffer(bytes));
    return bytes;
  }

  bool is_open() { return !server_.loop().connections.empty(); }
  // Whether the client has been told that nothing more will come.
  bool has_ended() {
    pollfd client{client_.native_handle(), POLLRDHUP, 0};
    return ::poll(&client, 1, 0) == 1;
  }

 private:
  static Dictionary long_words() {
    WordSet words{"car"};
    for (char letter = 'a'; letter <= 'z'; ++letter) words.insert(std::string(2000, letter));
    return make_dictionary(words);
  }

  TestLoop server_{long_words(), {.idle_seconds = kIdleTime.count()}};
  asio::io_context client_context_;
  asio::ip::tcp::socket client_{client_context_};
};

TEST_F(IdleLimit, ASilentHttpConnectionIsClosedAtTheLimit) {
  connect(Port::kHttp);
  pass(kIdleTime - 1s);
  EXPECT_FALSE(has_ended());
  pass(1s);
  EXPECT_TRUE(has_ended());
}

TEST_F(IdleLimit, EachHttpRequestStartsTheTimeAgain) {
  connect(Port::kHttp);
  for (int i = 0; i < 3; ++i) {
    pass(kIdleTime - 1s);
    send("GET /v1/contains?dictionary=d&words=car HTTP/1.1\r\nHost: x\r\n\r\n");
    EXPECT_THAT(received(), HasSubstr("[true]"));
  }
  pass(kIdleTime);
  EXPECT_TRUE(has_ended());
}

TEST_F(IdleLimit, DrippingBytesDoNotKeepAnHttpRequestAlive) {
  connect(Port::kHttp);
  send("GET / HTTP/1.1\r\nHost:");
  pass(kIdleTime - 1s);
  send(" x");
  EXPECT_EQ(received(), "");
  pass(1s);
  EXPECT_THAT(received(), StartsWith("HTTP/1.1 408"));
}

TEST_F(IdleLimit, AClientThatStopsReadingIsDroppedAtTheLimit) {
  connect(Port::kHttp);
  send("GET /v1/prefix?dictionary=d HTTP/1.1\r\nHost: x\r\n\r\n");
  // The reply is larger than the sockets' buffers, and may come from a worker.
  while (received().empty()) pass(0s);
  pass(0s);
  pass(kIdleTime - 1s);
  EXPECT_TRUE(is_open());
  pass(1s);
  EXPECT_FALSE(is_open());
}

TEST_F(IdleLimit, AStalledGrpcCallFailsAtTheLimit) {
  connect(Port::kGrpc);
  send(grpc_opening("Contains"));
  pass(kIdleTime - 1s);
  EXPECT_FALSE(has_frame(received(), kGoaway));
  pass(1s);
  const std::string last_words = received();
  EXPECT_TRUE(has_frame(last_words, kHeaders)) << "the call gets its status";
  EXPECT_TRUE(has_frame(last_words, kGoaway));
}

TEST_F(IdleLimit, ABusyGrpcStreamIsNotIdle) {
  const std::string request = "\0\0\0\0\x08\x0A\x01"s + "d\x12\x03" + "car";
  const std::string found = "\0\0\0\0\x03\x0A\x01\x01"s;
  connect(Port::kGrpc);
  send(grpc_opening("ContainsStream"));
  for (int i = 0; i < 3; ++i) {
    pass(kIdleTime - 1s);
    send(http2_frame(kData, 0, 1, request));
    const std::string frames = received();
    EXPECT_THAT(frames, HasSubstr(found));
    EXPECT_FALSE(has_frame(frames, kGoaway));
  }
  pass(kIdleTime);
  const std::string last_words = received();
  EXPECT_THAT(last_words, Not(HasSubstr(found)));
  EXPECT_TRUE(has_frame(last_words, kGoaway));
}

}  // namespace
}  // namespace minlex::test
