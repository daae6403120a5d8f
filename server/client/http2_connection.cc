#include "server/client/http2_connection.h"

#include <charconv>
#include <utility>

#include "server/wire/internal/grpc_format.h"

namespace minlex::detail {
namespace {

using wire::as_text;
using wire::guard_callback;

constexpr std::int32_t kMaxReplyBytes = 256 << 20;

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

void check(ssize_t result) {
  if (result >= 0) return;
  throw CallError(StatusCode::kUnavailable,
                  "the answer is not gRPC; check that this is the server's gRPC port, and that "
                  "both ends use TLS or neither does");
}

Exchange& exchange_in(void* self) { return *static_cast<Exchange*>(self); }

ssize_t read_request(nghttp2_session* /*session*/, std::int32_t /*id*/, std::uint8_t* out,
                     std::size_t capacity, std::uint32_t* flags, nghttp2_data_source* /*source*/,
                     void* self) {
  Exchange& exchange = exchange_in(self);
  const std::size_t size =
      exchange.request.copy(reinterpret_cast<char*>(out), capacity, exchange.sent);
  exchange.sent += size;
  if (exchange.is_request_whole && exchange.sent == exchange.request.size()) {
    *flags |= NGHTTP2_DATA_FLAG_EOF;
  } else if (size == 0) {
    return NGHTTP2_ERR_DEFERRED;
  }
  return static_cast<ssize_t>(size);
}

int on_header(nghttp2_session* /*session*/, const nghttp2_frame* /*frame*/,
              const std::uint8_t* name_bytes, std::size_t name_size,
              const std::uint8_t* value_bytes, std::size_t value_size, std::uint8_t /*flags*/,
              void* self) {
  return guard_callback([&] {
    const std::string_view name = as_text(name_bytes, name_size);
    const std::string_view value = as_text(value_bytes, value_size);
    if (name == ":status") exchange_in(self).http_status = value;
    if (name == "grpc-message") exchange_in(self).message = printable(wire::percent_decode(value));
    if (name != "grpc-status") return;
    auto code = static_cast<std::uint8_t>(StatusCode::kUnknown);
    std::from_chars(value.data(), value.data() + value.size(), code);
    exchange_in(self).status = static_cast<StatusCode>(code);
  });
}

int on_data(nghttp2_session* /*session*/, std::uint8_t /*flags*/, std::int32_t /*id*/,
            const std::uint8_t* bytes, std::size_t size, void* self) {
  if (exchange_in(self).reply.size() > kMaxReplyBytes) return NGHTTP2_ERR_CALLBACK_FAILURE;
  return guard_callback([&] { exchange_in(self).reply.append(as_text(bytes, size)); });
}

int on_close(nghttp2_session* /*session*/, std::int32_t /*id*/, std::uint32_t error, void* self) {
  exchange_in(self).closed_with = error;
  return 0;
}

}  // namespace

CallError Exchange::error() const {
  return status ? CallError(*status, message) : error_without_status(*this);
}

Http2Connection::Http2Connection(const wire::Address& address,
                                 const std::optional<wire::TlsContext>& tls,
                                 Link::Deadline deadline)
    : link_(address, tls, deadline) {
  const wire::Http2Callbacks callbacks = wire::new_callbacks();
  nghttp2_session_callbacks_set_on_header_callback(callbacks.get(), on_header);
  nghttp2_session_callbacks_set_on_data_chunk_recv_callback(callbacks.get(), on_data);
  nghttp2_session_callbacks_set_on_stream_close_callback(callbacks.get(), on_close);
  nghttp2_session* session = nullptr;
  if (nghttp2_session_client_new(&session, callbacks.get(), &exchange_) != 0)
    throw std::bad_alloc();
  session_.reset(session);
  const std::vector<nghttp2_settings_entry> settings{
      {NGHTTP2_SETTINGS_ENABLE_PUSH, 0}, {NGHTTP2_SETTINGS_INITIAL_WINDOW_SIZE, kMaxReplyBytes}};
  nghttp2_submit_settings(session, NGHTTP2_FLAG_NONE, settings.data(), settings.size());
  nghttp2_session_set_local_window_size(session, NGHTTP2_FLAG_NONE, 0, kMaxReplyBytes);
}

bool Http2Connection::is_usable() const {
  return nghttp2_session_check_request_allowed(session_.get()) != 0;
}

void Http2Connection::start(const std::vector<nghttp2_nv>& headers) {
  exchange_ = {};
  const nghttp2_data_provider provider{{}, read_request};
  stream_ = nghttp2_submit_request(session_.get(), nullptr, headers.data(), headers.size(),
                                   &provider, nullptr);
  check(stream_);
}

void Http2Connection::send(std::string_view message, bool is_last, Link::Deadline deadline) {
  exchange_.request.erase(0, std::exchange(exchange_.sent, 0));
  wire::append_message(exchange_.request, message);
  exchange_.is_request_whole = is_last;
  nghttp2_session_resume_data(session_.get(), stream_);  // It fails if nothing was deferred.
  flush(deadline);
}

void Http2Connection::receive(Link::Deadline deadline) {
  // This fails if nghttp2 has ended the session while the stream is still open.
  check(nghttp2_session_want_read(session_.get()) - 1);
  const std::string_view bytes = link_.read(deadline);
  check(nghttp2_session_mem_recv(session_.get(), wire::as_bytes(bytes), bytes.size()));
  flush(deadline);
}

void Http2Connection::flush(Link::Deadline deadline) {
  std::string out;
  const std::uint8_t* bytes = nullptr;
  while (const ssize_t size = nghttp2_session_mem_send(session_.get(), &bytes)) {
    check(size);
    out.append(as_text(bytes, size));
  }
  link_.write(out, deadline);
}

}  // namespace minlex::detail
