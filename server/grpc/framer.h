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

// The server's end of an HTTP/2 connection, built on nghttp2. It turns incoming bytes into events
// on calls, and the calls' output into outgoing bytes.
class Framer {
 public:
  // The framer calls these from within receive() and send().
  class Events {
   public:
    virtual ~Events() = default;
    virtual void on_open(StreamId id) = 0;
    // Returns the stream's call, or null if it has none.
    virtual Call* call_of(StreamId id) = 0;
    // The stream has received input, or some of its output has been sent.
    virtual void on_progress(StreamId id) = 0;
    virtual void on_close(StreamId id) = 0;
    virtual void on_invalid_frame() = 0;
    // The client has seen announce_goaway(), so no more calls are on their way.
    virtual void on_goaway_seen() = 0;
  };

  // How many bytes a client may send on a stream before open_window() allows more.
  static constexpr std::size_t kStreamWindow = NGHTTP2_INITIAL_WINDOW_SIZE;

  Framer(Events& events, std::uint32_t max_streams);

  void receive(std::string_view bytes);
  // Appends frames to `out` until none is pending or `out` holds at least kBytesInATurn.
  void send(std::string& out);
  bool wants_input() const noexcept;
  bool is_finished() const noexcept;

  // Sends the headers, and then the call's output and status as they come.
  void start_response(StreamId id, const Call& call);
  void resume_response(StreamId id);
  void reset(StreamId id, nghttp2_error_code code);
  // Raises the stream's flow-control window to `bytes`. Unless `at_once` is set, an increase of
  // less than a quarter of kStreamWindow is skipped, to save frames.
  void open_window(StreamId id, std::size_t bytes, bool at_once);

  // A graceful shutdown calls both, a round trip apart. The first GOAWAY tells the client to start
  // no more calls, and the second names the last call that will be answered.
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
