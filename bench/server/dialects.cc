#include "bench/server/dialects.h"

#include <array>
#include <deque>
#include <stdexcept>
#include <unordered_map>
#include <utility>

#include "minlex/v1/lookup.pb.h"
#include "minlex/v1/store.pb.h"
#include "server/wire/internal/grpc_format.h"
#include "server/wire/internal/http2.h"

namespace minlex::bench {
namespace {

// What is left of an exchange.
struct Pending {
  std::string_view request;
  std::string_view reply;
  std::int64_t tag = 0;
  bool is_write = false;
  bool is_right = true;
  bool is_ok = false;

  // Returns how many of the bytes were this reply's.
  std::size_t match(std::string_view bytes) {
    const std::size_t size = std::min(bytes.size(), reply.size());
    is_right = is_right && reply.starts_with(bytes.substr(0, size));
    reply.remove_prefix(size);
    return size;
  }
};

// A client's end of HTTP/2. `Self` has its four callbacks as static functions.
template <typename Self>
class Http2Dialect : public Dialect {
 public:
  void receive(std::string_view bytes) override {
    if (nghttp2_session_mem_recv(session(), wire::as_bytes(bytes), bytes.size()) < 0) {
      throw std::runtime_error("the server broke HTTP/2");
    }
  }

  std::string take_output() override {
    std::string out;
    const std::uint8_t* bytes = nullptr;
    for (ssize_t size = 0; (size = nghttp2_session_mem_send(session(), &bytes)) > 0;) {
      out += wire::as_text(bytes, size);
    }
    return out;
  }

 private:
  friend Self;

  explicit Http2Dialect(Self* self) {
    const wire::Http2Callbacks table = wire::new_callbacks();
    nghttp2_session_callbacks_set_on_stream_close_callback(table.get(), Self::on_close);
    nghttp2_session_callbacks_set_on_data_chunk_recv_callback(table.get(), Self::on_data);
    nghttp2_session_callbacks_set_on_header_callback(table.get(), Self::on_header);
    nghttp2_session* session = nullptr;
    nghttp2_session_client_new(&session, table.get(), self);
    session_.reset(session);
    nghttp2_submit_settings(session, NGHTTP2_FLAG_NONE, nullptr, 0);
    nghttp2_session_set_local_window_size(session, NGHTTP2_FLAG_NONE, 0, 1 << 30);
  }

  nghttp2_session* session() const noexcept { return session_.get(); }

  // `path` must be a literal.
  std::int32_t start_call(std::string_view path) {
    const auto fixed = [](std::string_view name, std::string_view value) {
      return wire::header(name, value, NGHTTP2_NV_FLAG_NO_COPY_VALUE);
    };
    const std::array headers{fixed(":method", "POST"), fixed(":scheme", "http"),
                             fixed(":path", path),     fixed(":authority", "localhost"),
                             fixed("te", "trailers"),  fixed("content-type", "application/grpc")};
    const nghttp2_data_provider body{{}, Self::read_request};
    const std::int32_t id =
        nghttp2_submit_request(session(), nullptr, headers.data(), headers.size(), &body, nullptr);
    if (id < 0) throw std::runtime_error(nghttp2_strerror(id));
    return id;
  }

  wire::Http2Session session_{nullptr, nghttp2_session_del};
};

class GrpcDialect final : public Http2Dialect<GrpcDialect> {
 public:
  explicit GrpcDialect(OnReply on_reply) : Http2Dialect(this), on_reply_(std::move(on_reply)) {}

  void ask(const Exchange& exchange, std::int64_t tag) override {
    const std::int32_t id =
        start_call(exchange.is_write ? "/minlex.v1.Store/Write" : "/minlex.v1.Lookup/Contains");
    pending_[id] = {exchange.request, exchange.reply, tag, exchange.is_write};
  }

  static Pending& pending(void* self, std::int32_t id) {
    return static_cast<GrpcDialect*>(self)->pending_[id];
  }

  static ssize_t read_request(nghttp2_session* /*session*/, std::int32_t id, std::uint8_t* out,
                              std::size_t room, std::uint32_t* flags,
                              nghttp2_data_source* /*source*/, void* self) {
    std::string_view& rest = pending(self, id).request;
    if (rest.size() <= room) *flags |= NGHTTP2_DATA_FLAG_EOF;
    const std::size_t size = rest.copy(reinterpret_cast<char*>(out), room);
    rest.remove_prefix(size);
    return static_cast<ssize_t>(size);
  }

  static int on_header(nghttp2_session* /*session*/, const nghttp2_frame* frame,
                       const std::uint8_t* name, std::size_t name_size, const std::uint8_t* value,
                       std::size_t value_size, std::uint8_t /*flags*/, void* self) {
    if (wire::as_text(name, name_size) == "grpc-status") {
      pending(self, frame->hd.stream_id).is_ok = wire::as_text(value, value_size) == "0";
    }
    return 0;
  }

  static int on_data(nghttp2_session* /*session*/, std::uint8_t /*flags*/, std::int32_t id,
                     const std::uint8_t* bytes, std::size_t size, void* self) {
    Pending& call = pending(self, id);
    const std::size_t skipped = call.is_write ? size - std::min(size, call.reply.size()) : 0;
    if (call.match(wire::as_text(bytes, size).substr(skipped)) != size - skipped)
      call.is_right = false;
    return 0;
  }

  static int on_close(nghttp2_session* /*session*/, std::int32_t id, std::uint32_t /*error*/,
                      void* self) {
    auto& dialect = *static_cast<GrpcDialect*>(self);
    const Pending call = dialect.pending_.extract(id).mapped();
    return wire::guard_callback(
        [&] { dialect.on_reply_(call.tag, call.is_ok && call.is_right && call.reply.empty()); });
  }

 private:
  OnReply on_reply_;
  std::unordered_map<std::int32_t, Pending> pending_;
};

class StreamDialect final : public Http2Dialect<StreamDialect> {
 public:
  explicit StreamDialect(OnReply on_reply)
      : Http2Dialect(this),
        on_reply_(std::move(on_reply)),
        stream_(start_call("/minlex.v1.Store/WriteStream")) {}

  void ask(const Exchange& exchange, std::int64_t tag) override {
    unsent_ += exchange.request;
    pending_.push_back({{}, exchange.reply, tag});
    nghttp2_session_resume_data(session(), stream_);
  }

  static ssize_t read_request(nghttp2_session* /*session*/, std::int32_t /*id*/, std::uint8_t* out,
                              std::size_t room, std::uint32_t* /*flags*/,
                              nghttp2_data_source* /*source*/, void* self) {
    std::string& unsent = static_cast<StreamDialect*>(self)->unsent_;
    const std::size_t size = unsent.copy(reinterpret_cast<char*>(out), room);
    unsent.erase(0, size);
    return size == 0 ? ssize_t{NGHTTP2_ERR_DEFERRED} : static_cast<ssize_t>(size);
  }

  static constexpr nghttp2_on_header_callback on_header = nullptr;  // NOLINT(*-identifier-naming)

  static int on_data(nghttp2_session* /*session*/, std::uint8_t /*flags*/, std::int32_t /*id*/,
                     const std::uint8_t* bytes, std::size_t size, void* self) {
    return wire::guard_callback(
        [&] { static_cast<StreamDialect*>(self)->take(wire::as_text(bytes, size)); });
  }

  // The stream ends only at a refusal.
  static int on_close(nghttp2_session* /*session*/, std::int32_t /*id*/, std::uint32_t /*error*/,
                      void* /*self*/) {
    return NGHTTP2_ERR_CALLBACK_FAILURE;
  }

 private:
  void take(std::string_view bytes) {
    received_ += bytes;
    while (const auto prefix = wire::read_prefix(received_)) {
      const std::size_t size = wire::MessagePrefix::kBytes + prefix->length;
      if (received_.size() < size) return;
      const Pending call = pending_.at(0);
      pending_.pop_front();
      on_reply_(call.tag, std::string_view(received_).substr(0, size).ends_with(call.reply));
      received_.erase(0, size);
    }
  }

  OnReply on_reply_;
  std::int32_t stream_;
  std::deque<Pending> pending_;
  std::string unsent_;
  std::string received_;
};

class RedisDialect final : public Dialect {
 public:
  explicit RedisDialect(OnReply on_reply) : on_reply_(std::move(on_reply)) {}

  void ask(const Exchange& exchange, std::int64_t tag) override {
    output_ += exchange.request;
    pending_.push_back({{}, exchange.reply, tag});
  }

  void receive(std::string_view bytes) override {
    while (!bytes.empty()) {
      if (pending_.empty()) throw std::runtime_error("Redis said more than was asked");
      bytes.remove_prefix(pending_.front().match(bytes));
      if (!pending_.front().reply.empty()) return;
      const Pending call = pending_.front();
      pending_.pop_front();
      on_reply_(call.tag, call.is_right);
    }
  }

  std::string take_output() override { return std::exchange(output_, {}); }

 private:
  OnReply on_reply_;
  std::deque<Pending> pending_;
  std::string output_;
};

std::string redis_command(std::string_view name, std::span<const Question> questions) {
  std::string command = '*' + std::to_string(questions.size() + 2) + "\r\n";
  const auto add = [&](std::string_view text) {
    command.append('$' + std::to_string(text.size())).append("\r\n").append(text).append("\r\n");
  };
  add(name);
  add("words");
  for (const Question& question : questions) add(question.word);
  return command;
}

}  // namespace

Exchange grpc_exchange(std::span<const Question> questions) {
  v1::ContainsRequest request;
  v1::ContainsResponse response;
  request.set_dictionary("words");
  for (const Question& question : questions) {
    request.add_words(question.word);
    response.add_found(question.is_present);
  }
  Exchange exchange;
  wire::append_message(exchange.request, request.SerializeAsString());
  wire::append_message(exchange.reply, response.SerializeAsString());
  return exchange;
}

Exchange grpc_write(std::span<const Question> questions) {
  const bool adds = questions.front().is_present;
  v1::WriteRequest request;
  v1::WriteResponse response;
  request.set_dictionary("words");
  request.set_request_id(std::to_string(std::hash<std::string>()(questions.front().word)) +
                         (adds ? '+' : '-'));
  for (const Question& question : questions)
    *(adds ? request.add_add() : request.add_remove()) = question.word;
  adds ? response.set_added(questions.size()) : response.set_removed(questions.size());
  Exchange exchange{{}, response.SerializeAsString(), true};
  wire::append_message(exchange.request, request.SerializeAsString());
  return exchange;
}

Exchange redis_exchange(std::span<const Question> questions) {
  Exchange exchange{redis_command("SMISMEMBER", questions),
                    '*' + std::to_string(questions.size()) + "\r\n"};
  for (const Question& question : questions)
    exchange.reply += question.is_present ? ":1\r\n" : ":0\r\n";
  return exchange;
}

Exchange redis_write(std::span<const Question> questions) {
  return {redis_command(questions.front().is_present ? "SADD" : "SREM", questions),
          ':' + std::to_string(questions.size()) + "\r\n", true};
}

std::unique_ptr<Dialect> make_grpc_dialect(Dialect::OnReply on_reply) {
  return std::make_unique<GrpcDialect>(std::move(on_reply));
}

std::unique_ptr<Dialect> make_stream_dialect(Dialect::OnReply on_reply) {
  return std::make_unique<StreamDialect>(std::move(on_reply));
}

std::unique_ptr<Dialect> make_redis_dialect(Dialect::OnReply on_reply) {
  return std::make_unique<RedisDialect>(std::move(on_reply));
}

}  // namespace minlex::bench
