#include "server/wire/internal/grpc_format.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

#include "base/internal/messages.h"

namespace minlex::wire {
namespace {

constexpr std::size_t kTimeoutDigits = 8;
constexpr std::chrono::nanoseconds kYear = std::chrono::years(1);

template <typename Number>
bool parse_whole(std::string_view text, Number& number, int base) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number, base);
  return error == std::errc() && end == text.data() + text.size();
}

}  // namespace

std::optional<MessagePrefix> read_prefix(std::string_view bytes) noexcept {
  if (bytes.size() < MessagePrefix::kBytes) return std::nullopt;
  MessagePrefix prefix{static_cast<unsigned char>(bytes[0])};
  for (const char byte : bytes.substr(1, 4)) {
    prefix.length = (prefix.length << 8U) | static_cast<unsigned char>(byte);
  }
  return prefix;
}

void append_message(std::string& out, std::string_view message) {
  const auto length_byte = [&](unsigned shift) {
    return static_cast<char>(message.size() >> shift);
  };
  const std::array prefix{'\0', length_byte(24), length_byte(16), length_byte(8), length_byte(0)};
  out.append(prefix.data(), prefix.size()).append(message);
}

std::optional<std::chrono::nanoseconds> parse_timeout(std::string_view text) noexcept {
  constexpr std::string_view kUnits = "numSMH";
  constexpr std::array<std::uint64_t, 6> kNanoseconds{
      1, 1'000, 1'000'000, 1'000'000'000, 60'000'000'000, 3'600'000'000'000};
  if (text.empty() || text.size() > kTimeoutDigits + 1) return std::nullopt;
  const std::size_t unit = kUnits.find(text.back());
  std::uint64_t count = 0;
  if (unit == std::string_view::npos || !parse_whole(text.substr(0, text.size() - 1), count, 10)) {
    return std::nullopt;
  }
  if (count > kYear.count() / kNanoseconds[unit]) return kYear;
  return std::chrono::nanoseconds(count * kNanoseconds[unit]);
}

std::string format_timeout(std::chrono::milliseconds timeout) {
  const std::string digits = std::to_string(std::max<std::int64_t>(timeout.count(), 1));
  if (digits.size() <= kTimeoutDigits) return digits + 'm';
  return std::to_string(std::min<std::int64_t>(timeout.count() / 1000, 99'999'999)) + 'S';
}

std::string percent_encode(std::string_view text) {
  std::string out;
  for (const char byte : text) {
    if (byte >= ' ' && byte <= '~' && byte != '%') {
      out += byte;
    } else {
      out += '%' + hex_byte(byte);
    }
  }
  return out;
}

std::string percent_decode(std::string_view text) {
  std::string out;
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned char byte = 0;
    if (text[i] == '%' && i + 2 < text.size() && parse_whole(text.substr(i + 1, 2), byte, 16)) {
      out += static_cast<char>(byte);
      i += 2;
    } else {
      out += text[i];
    }
  }
  return out;
}

}  // namespace minlex::wire
