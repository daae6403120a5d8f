#include "server/grpc/framer.h"

#include <array>
#include <vector>

#include "server/wire/internal/grpc_format.h"

namespace minlex::server {
namespace {

using wire::as_text;
using wire::guard_callback;

// The connection's flow-control window. The streams' own windows bound the memory used, so this one
// only has to be large enough to keep a high-latency link busy.
constexpr std::int32_t kConnectionWindow = 16 << 20;

// Makes a header that nghttp2 does not copy, so `value` must have static storage.
nghttp2_nv static_header(std::string_view name, std::string_view value) {
  return wire::header(name, value, NGHTTP2_NV_FLAG_NO_COPY_VALUE);
}

// Submits `headers`, followed by the call's status.
template <typename Submit>
void with_status(std::vector<nghttp2_nv> headers, const Call& call, const Submit& submit) {
  const std::string code =
      std::to_string(static_cast<int>(call.status().value_or(StatusCode::kOk)));
  const std::string message = wire::percent_encode(call.message());
  headers.push_back(wire::header("grpc-status", code));
  headers.push_back(wire::header("grpc-message", message, NGHTTP2_NV_FLAG_NO_INDEX));
  submit(headers.data(), headers.size());
}

bool ends_stream(const nghttp2_frame& frame) {
  return (frame.hd.type == NGHTTP2_HEADERS || frame.hd.type == NGHTTP2_DATA) &&
         (frame.hd.flags & NGHTTP2_FLAG_END_STREAM) != 0;
}

bool opens_stream(const nghttp2_frame& frame) {
  return frame.hd.type == NGHTTP2_HEADERS && frame.headers.cat == NGHTTP2_HCAT_REQUEST;
}

}  // namespace

struct Framer::Callbacks {
  static Events& events(void* framer) { return static_cast<Framer*>(framer)->events_; }

  static int on_begin_headers(nghttp2_session* /*session*/, const nghttp2_frame* frame,
                              void* framer) {
    return guard_callback([&] {
      if (opens_stream(*frame)) events(framer).on_open(frame->hd.stream_id);
    });
  }

  static int on_header(nghttp2_session* /*session*/, const nghttp2_frame* frame,
                       const std::uint8_t* name, std::size_t name_size, const std::uint8_t* value,
                       std::size_t value_size, std::uint8_t /*flags*/, void* framer) {
    return guard_callback([&] {
      Call* call = events(framer).call_of(frame->hd.stream_id);
      if (call == nullptr || !opens_stream(*frame)) return;
      call->add_header(as_text(name, name_size), as_text(value, value_size));
    });
  }

  static int on_data(nghttp2_session* session, std::uint8_t /*flags*/, StreamId id,
                     const std::uint8_t* bytes, std::size_t size, void* framer) {
    return guard_callback([&] {
      nghttp2_session_consume_connection(session, size);
      Call* call = events(framer).call_of(id);
      if (call == nullptr) return;
      call->receive(as_text(bytes, size));
      events(framer).on_progress(id);
    });
  }

  static int on_frame(nghttp2_session* /*session*/, const nghttp2_frame* frame, void* framer) {
    return guard_callback([&] {
      if (frame->hd.type == NGHTTP2_PING && (frame->hd.flags & NGHTTP2_FLAG_ACK) != 0 &&
          static_cast<Framer*>(framer)->has_pinged_) {
        return events(framer).on_goaway_seen();
      }
      if (!opens_stream(*frame) && !ends_stream(*frame)) return;
      Call* call = events(framer).call_of(frame->hd.stream_id);
      if (call == nullptr) return;
      if (opens_stream(*frame)) call->end_headers();
      if (ends_stream(*frame)) call->end_input();
      events(framer).on_progress(frame->hd.stream_id);
    });
  }

  static int on_invalid_frame(nghttp2_session* /*session*/, const nghttp2_frame* /*frame*/,
                              int /*error*/, void* framer) {
    return guard_callback([&] { events(framer).on_invalid_frame(); });
  }

  static int on_frame_sent(nghttp2_session* session, const nghttp2_frame* frame, void* framer) {
    // A PING follows the first GOAWAY, and its acknowledgement shows that the client has seen the
    // GOAWAY. It is submitted only now because nghttp2 would otherwise send it first.
    if (frame->hd.type == NGHTTP2_GOAWAY && frame->goaway.last_stream_id == INT32_MAX) {
      static_cast<Framer*>(framer)->has_pinged_ = true;
      nghttp2_submit_ping(session, NGHTTP2_FLAG_NONE, nullptr);
    }
    // If the response has ended before the request, tell the client to stop sending.
    const StreamId id = frame->hd.stream_id;
    if (ends_stream(*frame) && nghttp2_session_get_stream_remote_close(session, id) == 0) {
      nghttp2_submit_rst_stream(session, NGHTTP2_FLAG_NONE, id, NGHTTP2_NO_ERROR);
    }
    return 0;
  }

  static int on_close(nghttp2_session* /*session*/, StreamId id, std::uint32_t /*error*/,
                      void* framer) {
    return guard_callback([&] { events(framer).on_close(id); });
  }

  // Gives nghttp2 the payload of a DATA frame, and submits the trailers after the last one. With
  // nothing to send yet, it defers the stream until resume_response().
  static ssize_t read_response(nghttp2_session* session, StreamId id, std::uint8_t* out,
                               std::size_t capacity, std::uint32_t* flags,
                               nghttp2_data_source* /*source*/, void* framer) {
    ssize_t result = NGHTTP2_ERR_DEFERRED;
    const int failure = guard_callback([&] {
      Call* call = events(framer).call_of(id);
      if (call == nullptr) return;
      if (const std::size_t size = call->read_output({out, capacity}); size != 0) {
        result = static_cast<ssize_t>(size);
      }
      if (call->unsent_bytes() != 0 || !call->status()) {
        if (result > 0) events(framer).on_progress(id);
        return;
      }
      result = std::max<ssize_t>(result, 0);
      *flags |= NGHTTP2_DATA_FLAG_EOF | NGHTTP2_DATA_FLAG_NO_END_STREAM;
      const auto submit = [&](const nghttp2_nv* headers, std::size_t count) {
        if (nghttp2_submit_trailer(session, id, headers, count) != 0) throw std::bad_alloc();
      };
      if (call->status() != StatusCode::kOk) return with_status({}, *call, submit);
      const nghttp2_nv ok = static_header("grpc-status", "0");
      submit(&ok, 1);
    });
    return failure != 0 ? failure : result;
  }

  static const nghttp2_session_callbacks* table() {
    static const wire::Http2Callbacks callbacks = [] {
      wire::Http2Callbacks made = wire::new_callbacks();
      nghttp2_session_callbacks_set_on_begin_headers_callback(made.get(), on_begin_headers);
      nghttp2_session_callbacks_set_on_header_callback(made.get(), on_header);
      nghttp2_session_callbacks_set_on_data_chunk_recv_callback(made.get(), on_data);
      nghttp2_session_callbacks_set_on_frame_recv_callback(made.get(), on_frame);
      nghttp2_session_callbacks_set_on_invalid_frame_recv_callback(made.get(), on_invalid_frame);
      nghttp2_session_callbacks_set_on_frame_send_callback(made.get(), on_frame_sent);
      nghttp2_session_callbacks_set_on_stream_close_callback(made.get(), on_close);
      return made;
    }();
    return callbacks.get();
  }
};

Framer::Framer(Events& events, std::uint32_t max_streams)
    : events_(events), max_streams_(max_streams) {
  const nghttp2_session_callbacks* callbacks = Callbacks::table();
  nghttp2_option* option = nullptr;
  if (nghttp2_option_new(&option) != 0) throw std::bad_alloc();
  nghttp2_option_set_no_auto_window_update(option, 1);
  nghttp2_option_set_no_closed_streams(option, 1);
  // This turns nghttp2's limit on resets off. GrpcSession has its own, which counts only the resets
  // that waste work.
  nghttp2_option_set_stream_reset_rate_limit(option, UINT32_MAX, UINT32_MAX);
  nghttp2_session* session = nullptr;
  const int result = nghttp2_session_server_new2(&session, callbacks, this, option);
  nghttp2_option_del(option);
  if (result != 0) throw std::bad_alloc();
  session_.reset(session);

  const std::array<nghttp2_settings_entry, 3> settings{{
      {NGHTTP2_SETTINGS_MAX_CONCURRENT_STREAMS, max_streams},
      {NGHTTP2_SETTINGS_MAX_HEADER_LIST_SIZE, kMaxHeaderBytes},
      {NGHTTP2_SETTINGS_NO_RFC7540_PRIORITIES, 1},
  }};
  nghttp2_submit_settings(session, NGHTTP2_FLAG_NONE, settings.data(), settings.size());
  nghttp2_session_set_local_window_size(session, NGHTTP2_FLAG_NONE, 0, kConnectionWindow);
}

void Framer::receive(std::string_view bytes) {
  early_resets_.pass(bytes, [this](std::string_view kept) {
    if (is_broken_ || kept.empty()) return;
    is_broken_ = nghttp2_session_mem_recv(session_.get(), wire::as_bytes(kept), kept.size()) < 0;
  });
}

void Framer::send(std::string& out) {
  while (!is_broken_ && out.size() < kBytesInATurn) {
    const std::uint8_t* bytes = nullptr;
    const ssize_t size = nghttp2_session_mem_send(session_.get(), &bytes);
    is_broken_ = size < 0;
    if (size <= 0) return;
    out.append(as_text(bytes, size));
  }
}

bool Framer::wants_input() const noexcept {
  // Input stops while many frames are queued. Otherwise a client could provoke refusals faster than
  // it reads them.
  return nghttp2_session_get_outbound_queue_size(session_.get()) <
         1024 + (std::size_t{4} * max_streams_);
}

bool Framer::is_finished() const noexcept {
  return is_broken_ || (nghttp2_session_want_read(session_.get()) == 0 &&
                        nghttp2_session_want_write(session_.get()) == 0);
}

void Framer::start_response(StreamId id, const Call& call) {
  const std::array headers{static_header(":status", call.http_status()),
                           static_header("content-type", "application/grpc"),
                           static_header("grpc-accept-encoding", "identity,deflate,gzip")};
  if (call.unsent_bytes() != 0 || call.status().value_or(StatusCode::kOk) == StatusCode::kOk) {
    const nghttp2_data_provider provider{{}, Callbacks::read_response};
    nghttp2_submit_response(session_.get(), id, headers.data(), headers.size(), &provider);
    return;
  }
  with_status({headers.begin(), headers.end()}, call,
              [&](const nghttp2_nv* all, std::size_t count) {
                nghttp2_submit_response(session_.get(), id, all, count, nullptr);
              });
}

void Framer::resume_response(StreamId id) { nghttp2_session_resume_data(session_.get(), id); }

void Framer::reset(StreamId id, nghttp2_error_code code) {
  nghttp2_submit_rst_stream(session_.get(), NGHTTP2_FLAG_NONE, id, code);
}

void Framer::open_window(StreamId id, std::size_t bytes, bool at_once) {
  const std::int32_t window = nghttp2_session_get_stream_local_window_size(session_.get(), id);
  const std::int64_t increase = static_cast<std::int64_t>(bytes) - window;
  if (window < 0 || increase < (at_once ? 1 : static_cast<std::int64_t>(kStreamWindow / 4))) return;
  nghttp2_submit_window_update(session_.get(), NGHTTP2_FLAG_NONE, id,
                               static_cast<std::int32_t>(increase));
}

void Framer::announce_goaway() { nghttp2_submit_shutdown_notice(session_.get()); }

void Framer::send_goaway() {
  nghttp2_submit_goaway(session_.get(), NGHTTP2_FLAG_NONE,
                        nghttp2_session_get_last_proc_stream_id(session_.get()), NGHTTP2_NO_ERROR,
                        nullptr, 0);
}

void Framer::terminate(nghttp2_error_code code) {
  nghttp2_session_terminate_session(session_.get(), code);
}

}  // namespace minlex::server
