#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

// What gRPC's protocol over HTTP/2 adds to HTTP/2 itself.
namespace minlex::wire {

// The prefix of each message: a flag byte, then the message's length in four bytes, big-endian.
struct MessagePrefix {
  static constexpr std::size_t kBytes = 5;
  unsigned char flag = 0;  // 1 when compressed.
  std::size_t length = 0;
};

// Returns the prefix that `bytes` starts with, or nullopt if there are too few bytes.
std::optional<MessagePrefix> read_prefix(std::string_view bytes) noexcept;
// Appends the message, uncompressed, after its prefix.
void append_message(std::string& out, std::string_view message);

// These convert the value of the grpc-timeout header. Parsing returns nullopt for a malformed
// value, and reads a timeout of over a year as a year.
std::optional<std::chrono::nanoseconds> parse_timeout(std::string_view text) noexcept;
std::string format_timeout(std::chrono::milliseconds timeout);

// Percent-encoding, as in grpc-message. Decoding leaves a malformed escape as it is.
std::string percent_encode(std::string_view text);
std::string percent_decode(std::string_view text);

}  // namespace minlex::wire
