#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "server/grpc/call.h"
#include "server/grpc/early_resets.h"
#include "server/wire/internal/http2.h"

namespace minlex::server {

using StreamId = std::int32_t;

// The server's end of HTTP/2, through nghttp2: frames in, events on calls, frames out.
class Framer {
 public:
  // Called from within receive() and send().
  class Events {
   public:
    virtual ~Events() = default;
    virtual void on_open(StreamId id) = 0;
    // Null if there is none.
    virtual Call* call_of(StreamId id) = 0;
    // Input has arrived, or output has left.
    virtual void on_progress(StreamId id) = 0;
    virtual void on_close(StreamId id) = 0;
    virtual void on_invalid_frame() = 0;
    // The client has seen announce_goaway(), so no more calls are on their way.
    virtual void on_goaway_seen() = 0;
  };

  // What a client may send on a stream before it is asked for more.
  static constexpr std::size_t kStreamWindow = NGHTTP2_INITIAL_WINDOW_SIZE;

  Framer(Events& events, std::uint32_t max_streams);

  void receive(std::string_view bytes);
  // Appends frames until none is due, or `out` has a turn's bytes.
  void send(std::string& out);
  bool wants_input() const noexcept;
  bool is_finished() const noexcept;

  // Sends the headers, and then the call's output and status as they come.
  void start_response(StreamId id, const Call& call);
  void resume_response(StreamId id);
  void reset(StreamId id, nghttp2_error_code code);
  // Lets the client send `bytes` more in all. Small increases wait, unless `at_once`.
  void open_window(StreamId id, std::size_t bytes, bool at_once);

  // A graceful end takes both, a round trip apart.
  void announce_goaway();
  void send_goaway();
  void terminate(nghttp2_error_code code);

 private:
  struct Callbacks;

  Events& events_;
  std::uint32_t max_streams_;
  EarlyResetFilter early_resets_;
  wire::Http2Session session_{nullptr, nghttp2_session_del};
  bool is_broken_ = false;
  bool has_pinged_ = false;
};

}  // namespace minlex::server
