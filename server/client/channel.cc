#include "server/client/internal/channel.h"

#include <algorithm>
#include <charconv>
#include <cstring>
#include <vector>

#include "server/client/link.h"
#include "server/wire/internal/grpc_format.h"
#include "server/wire/internal/http2.h"

namespace minlex::detail {
namespace {

using Clock = std::chrono::steady_clock;
using wire::as_text;
using wire::guard_callback;

constexpr std::int32_t kMaxReplyBytes = 256 << 20;

// The state of one call in progress.
struct Exchange {
  std::string_view unsent;
  std::string reply;
  std::string http_status;
  std::optional<StatusCode> status;
  std::string message;
  std::optional<std::uint32_t> closed_with;  // The HTTP/2 error code, once the stream has closed.
};

// The table of gRPC's "HTTP to gRPC Status Code Mapping".
StatusCode status_for_http(std::string_view status) {
  if (status == "400") return StatusCode::kInternal;
  if (status == "401") return StatusCode::kUnauthenticated;
  if (status == "403") return StatusCode::kPermissionDenied;
  if (status == "404") return StatusCode::kUnimplemented;
  const bool is_transient =
      status == "429" || status == "502" || status == "503" || status == "504";
  return is_transient ? StatusCode::kUnavailable : StatusCode::kUnknown;
}

// Returns the error for a call that ended with no grpc-status, as when a proxy answers it.
CallError error_without_status(const Exchange& exchange) {
  if (exchange.closed_with == NGHTTP2_ENHANCE_YOUR_CALM) {
    return {StatusCode::kResourceExhausted, "the server is over one of its limits"};
  }
  const bool was_cut_off = exchange.closed_with != NGHTTP2_NO_ERROR;
  if (exchange.http_status.empty() || (exchange.http_status == "200" && was_cut_off)) {
    return {StatusCode::kUnavailable, std::string("the call was cut off: ") +
                                          nghttp2_http2_strerror(exchange.closed_with.value_or(0))};
  }
  const StatusCode status = status_for_http(exchange.http_status);
  return {status, "the answer is not gRPC, but HTTP status " + printable(exchange.http_status) +
                      " (" + std::string(status_name(status)) + ")"};
}

}  // namespace

// One HTTP/2 connection, which runs one call at a time. It must not be used after it has thrown.
class Channel::Http2Connection {
 public:
  Http2Connection(const Channel& channel, Link::Deadline deadline)
      : link_(channel.address_, channel.tls_, deadline) {
    const wire::Http2Callbacks callbacks = wire::new_callbacks();
    nghttp2_session_callbacks_set_on_header_callback(callbacks.get(), on_header);
    nghttp2_session_callbacks_set_on_data_chunk_recv_callback(callbacks.get(), on_data);
    nghttp2_session_callbacks_set_on_stream_close_callback(callbacks.get(), on_close);
    nghttp2_session* session = nullptr;
    if (nghttp2_session_client_new(&session, callbacks.get(), this) != 0) throw std::bad_alloc();
    session_.reset(session);
    const std::vector<nghttp2_settings_entry> settings{
        {NGHTTP2_SETTINGS_ENABLE_PUSH, 0}, {NGHTTP2_SETTINGS_INITIAL_WINDOW_SIZE, kMaxReplyBytes}};
    nghttp2_submit_settings(session, NGHTTP2_FLAG_NONE, settings.data(), settings.size());
    nghttp2_session_set_local_window_size(session, NGHTTP2_FLAG_NONE, 0, kMaxReplyBytes);
  }

  bool is_usable() const { return nghttp2_session_check_request_allowed(session_.get()) != 0; }

  Exchange run(const std::vector<nghttp2_nv>& headers, std::string_view body,
               Link::Deadline deadline) {
    exchange_ = {.unsent = body};
    const nghttp2_data_provider provider{{}, read_request};
    check(nghttp2_submit_request(session_.get(), nullptr, headers.data(), headers.size(), &provider,
                                 nullptr));
    for (flush(deadline); !exchange_.closed_with; flush(deadline)) {
      // This fails if nghttp2 has ended the session while the stream is still open.
      check(nghttp2_session_want_read(session_.get()) - 1);
      const std::string_view bytes = link_.read(deadline);
      check(nghttp2_session_mem_recv(session_.get(), wire::as_bytes(bytes), bytes.size()));
    }
    return std::move(exchange_);
  }

 private:
  static void check(ssize_t result) {
    if (result >= 0) return;
    throw CallError(StatusCode::kUnavailable,
                    "the answer is not gRPC; check that this is the server's gRPC port, and that "
                    "both ends use TLS or neither does");
  }

  void flush(Link::Deadline deadline) {
    std::string out;
    const std::uint8_t* bytes = nullptr;
    while (const ssize_t size = nghttp2_session_mem_send(session_.get(), &bytes)) {
      check(size);
      out.append(as_text(bytes, size));
    }
    link_.write(out, deadline);
  }

  static Exchange& exchange(void* self) { return static_cast<Http2Connection*>(self)->exchange_; }

  static ssize_t read_request(nghttp2_session* /*session*/, std::int32_t /*id*/, std::uint8_t* out,
                              std::size_t capacity, std::uint32_t* flags,
                              nghttp2_data_source* /*source*/, void* self) {
    std::string_view& unsent = exchange(self).unsent;
    const std::size_t size = unsent.copy(reinterpret_cast<char*>(out), capacity);
    unsent.remove_prefix(size);
    if (unsent.empty()) *flags |= NGHTTP2_DATA_FLAG_EOF;
    return static_cast<ssize_t>(size);
  }

  static int on_header(nghttp2_session* /*session*/, const nghttp2_frame* /*frame*/,
                       const std::uint8_t* name_bytes, std::size_t name_size,
                       const std::uint8_t* value_bytes, std::size_t value_size,
                       std::uint8_t /*flags*/, void* self) {
    return guard_callback([&] {
      const std::string_view name = as_text(name_bytes, name_size);
      const std::string_view value = as_text(value_bytes, value_size);
      if (name == ":status") exchange(self).http_status = value;
      if (name == "grpc-message") exchange(self).message = printable(wire::percent_decode(value));
      if (name != "grpc-status") return;
      auto code = static_cast<std::uint8_t>(StatusCode::kUnknown);
      std::from_chars(value.data(), value.data() + value.size(), code);
      exchange(self).status = static_cast<StatusCode>(code);
    });
  }

  static int on_data(nghttp2_session* /*session*/, std::uint8_t /*flags*/, std::int32_t /*id*/,
                     const std::uint8_t* bytes, std::size_t size, void* self) {
    if (exchange(self).reply.size() > kMaxReplyBytes) return NGHTTP2_ERR_CALLBACK_FAILURE;
    return guard_callback([&] { exchange(self).reply.append(as_text(bytes, size)); });
  }

  static int on_close(nghttp2_session* /*session*/, std::int32_t /*id*/, std::uint32_t error,
                      void* self) {
    exchange(self).closed_with = error;
    return 0;
  }

  Link link_;
  wire::Http2Session session_{nullptr, nghttp2_session_del};
  Exchange exchange_;
};

Channel::Channel(std::string_view address, ClientOptions options)
    : address_(wire::parse_address(address)), options_(std::move(options)) {
  const bool is_ipv6 = address_.host.find(':') != std::string::npos;
  authority_ = (is_ipv6 ? '[' + address_.host + ']' : address_.host) + ':' + address_.port;
  const wire::TlsFiles files{options_.certificate_file, options_.key_file, options_.authority_file};
  if (options_.tls || !(files.certificate + files.key + files.authority).empty()) {
    tls_ = wire::TlsContext::for_client(files);
  }
  if (!std::ranges::all_of(options_.token, [](char c) { return c > ' ' && c <= '~'; })) {
    throw Error(ErrorCode::kInvalidArgument, "a token has only visible ASCII characters");
  }
}

Channel::~Channel() = default;

std::string Channel::call(const std::string& path, std::string_view request) {
  const std::scoped_lock lock(mutex_);
  const std::chrono::milliseconds limit =
      std::min<std::chrono::milliseconds>(options_.timeout, std::chrono::years(1));
  const Link::Deadline deadline = limit.count() > 0 ? Clock::now() + limit : Link::Deadline::max();
  const std::string timeout = wire::format_timeout(limit);
  const std::string bearer = "Bearer " + options_.token;
  std::vector headers{
      wire::header(":method", "POST"), wire::header(":scheme", tls_ ? "https" : "http"),
      wire::header(":path", path),     wire::header(":authority", authority_),
      wire::header("te", "trailers"),  wire::header("content-type", "application/grpc")};
  if (limit.count() > 0) headers.push_back(wire::header("grpc-timeout", timeout));
  if (!options_.token.empty()) headers.push_back(wire::header("authorization", bearer));
  std::string body;
  wire::append_message(body, request);

  const auto located = [&](StatusCode status, const std::string& message) {
    return CallError(status, printable(authority_) + ": " + message);
  };
  for (int attempts_left = 2;; --attempts_left) {
    // The connection is moved out of the channel, so that it is dropped if anything throws.
    std::unique_ptr<Http2Connection> connection = std::move(connection_);
    // A reused connection may have been closed by the server meanwhile, so a failure on it is worth
    // a retry. On a new connection, only a refused stream is.
    bool may_retry = connection && connection->is_usable();
    Exchange exchange;
    try {
      if (!may_retry) connection = std::make_unique<Http2Connection>(*this, deadline);
      exchange = connection->run(headers, body, deadline);
      may_retry = may_retry || exchange.closed_with == NGHTTP2_REFUSED_STREAM;
      if (!exchange.status) throw error_without_status(exchange);
    } catch (const CallError& error) {
      if (may_retry && attempts_left > 0 && error.status() == StatusCode::kUnavailable) continue;
      throw located(error.status(), error.what());
    }
    connection_ = std::move(connection);
    if (exchange.status != StatusCode::kOk) throw located(*exchange.status, exchange.message);
    const auto prefix = wire::read_prefix(exchange.reply);
    exchange.reply.erase(0, wire::MessagePrefix::kBytes);
    if (!prefix || prefix->flag != 0 || prefix->length != exchange.reply.size()) {
      throw located(StatusCode::kInternal, "the reply is not one uncompressed message");
    }
    return std::move(exchange.reply);
  }
}

}  // namespace minlex::detail
