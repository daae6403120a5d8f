#pragma once

#include <absl/functional/function_ref.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace minlex::server {

// Some gRPC clients reset a stream that they never opened, when its call is cancelled before its
// headers are sent. RFC 9113 makes that an error of the connection, and nghttp2 would end every
// other call on it. gRPC's own server passes over such frames, and this filter does the same.
class EarlyResetFilter {
 public:
  // Takes a client's bytes, cut anywhere, and gives `forward` all but those frames, in order.
  void pass(std::string_view bytes, absl::FunctionRef<void(std::string_view)> forward);

 private:
  static constexpr std::size_t kPrefaceBytes = 24;
  static constexpr std::size_t kHeaderBytes = 9;

  void begin_frame(std::string_view header);

  std::string cut_header_;  // Held back until it is whole.
  std::size_t bytes_to_next_frame_ = kPrefaceBytes;
  std::uint32_t last_opened_ = 0;
  bool is_dropping_ = false;
};

}  // namespace minlex::server
