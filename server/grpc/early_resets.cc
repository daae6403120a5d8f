#include "server/grpc/early_resets.h"

#include <nghttp2/nghttp2.h>

#include <algorithm>
#include <cassert>

namespace minlex::server {
namespace {

std::uint32_t read_big_endian(std::string_view bytes) {
  std::uint32_t number = 0;
  for (const char byte : bytes) number = (number << 8U) | static_cast<std::uint8_t>(byte);
  return number;
}

}  // namespace

void EarlyResetFilter::pass(std::string_view bytes,
                            absl::FunctionRef<void(std::string_view)> forward) {
  if (!partial_header_.empty()) {
    const std::string_view rest = bytes.substr(0, kHeaderBytes - partial_header_.size());
    partial_header_ += rest;
    bytes.remove_prefix(rest.size());
    if (partial_header_.size() < kHeaderBytes) return;
    begin_frame(partial_header_);
    if (!is_dropping_) forward(partial_header_);
  }
  // The bytes from `kept` to `at` are still to be forwarded.
  std::size_t kept = 0;
  std::size_t at = 0;
  for (;; at += kHeaderBytes) {
    const std::size_t payload = std::min(bytes_to_next_frame_, bytes.size() - at);
    bytes_to_next_frame_ -= payload;
    at += payload;
    if (is_dropping_) kept = at;
    if (bytes.size() - at < kHeaderBytes) break;
    begin_frame(bytes.substr(at, kHeaderBytes));
    if (is_dropping_) forward(bytes.substr(kept, at - kept));
  }
  forward(bytes.substr(kept, at - kept));
  partial_header_ = bytes.substr(at);
}

// A frame header holds the payload's length (3 bytes), the type (1), the flags (1) and the stream
// id (4). The streams that a client opens have odd, rising ids.
void EarlyResetFilter::begin_frame(std::string_view header) {
  assert(header.size() == kHeaderBytes);
  constexpr std::size_t kResetBytes = 4;
  bytes_to_next_frame_ = read_big_endian(header.substr(0, 3));
  const std::uint32_t type = read_big_endian(header.substr(3, 1));
  const std::uint32_t stream = read_big_endian(header.substr(5)) & 0x7FFF'FFFFU;
  if (type == NGHTTP2_HEADERS) last_opened_ = std::max(last_opened_, stream);
  const bool is_unopened = stream % 2 == 1 && stream > last_opened_;
  is_dropping_ = type == NGHTTP2_RST_STREAM && is_unopened && bytes_to_next_frame_ == kResetBytes;
}

}  // namespace minlex::server
