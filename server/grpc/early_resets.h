#pragma once

#include <absl/functional/function_ref.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace minlex::server {

// Removes RST_STREAM frames for unopened streams from a client's bytes. Some gRPC clients send one
// when a call is cancelled before its headers are sent. RFC 9113 makes that a connection error, so
// nghttp2 would end every other call on the connection, whereas gRPC's own server ignores the
// frame. The filter reads only the frame headers, and copies no payload.
class EarlyResetFilter {
 public:
  // Takes the client's next bytes, which may end in the middle of a frame. Passes everything but
  // the removed frames to `forward`, in order.
  void pass(std::string_view bytes, absl::FunctionRef<void(std::string_view)> forward);

 private:
  static constexpr std::size_t kPrefaceBytes = 24;
  static constexpr std::size_t kHeaderBytes = 9;

  void begin_frame(std::string_view header);

  std::string partial_header_;  // The start of a frame header, held back until the rest arrives.
  std::size_t bytes_to_next_frame_ = kPrefaceBytes;
  std::uint32_t last_opened_ = 0;
  bool is_dropping_ = false;
};

}  // namespace minlex::server
