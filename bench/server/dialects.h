#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace minlex::bench {

struct Question {
  std::string word;
  bool is_present = false;  // For a write, whether it will be.
};

// A request and the right reply to it, encoded before the clock starts.
struct Exchange {
  std::string request;
  std::string reply;
  bool is_write = false;  // Over gRPC, `reply` is then what follows the revision.
};

// One connection's protocol, with no input or output of its own.
class Dialect {
 public:
  // Gives back ask()'s tag, and whether the reply was the right one.
  using OnReply = std::function<void(std::int64_t tag, bool is_right)>;

  virtual ~Dialect() = default;
  virtual void ask(const Exchange& exchange, std::int64_t tag) = 0;
  virtual void receive(std::string_view bytes) = 0;
  virtual std::string take_output() = 0;
};

// Contains, on the dictionary "words".
Exchange grpc_exchange(std::span<const Question> questions);
// Write, with a request id. It must change each word, and all in the same direction.
Exchange grpc_write(std::span<const Question> questions);
std::unique_ptr<Dialect> make_grpc_dialect(Dialect::OnReply on_reply);
// Sends the writes of grpc_write() on one WriteStream.
std::unique_ptr<Dialect> make_stream_dialect(Dialect::OnReply on_reply);

// SMISMEMBER, on the set "words".
Exchange redis_exchange(std::span<const Question> questions);
// SADD or SREM, on the same terms as grpc_write().
Exchange redis_write(std::span<const Question> questions);
std::unique_ptr<Dialect> make_redis_dialect(Dialect::OnReply on_reply);

}  // namespace minlex::bench
