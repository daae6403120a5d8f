#include "runtime/internal/record_text.h"

#include <bit>
#include <charconv>
#include <cstring>

#include "minlex/error.h"
#include "minlex/record.h"

namespace minlex {

namespace {

// Returns the position of the quote that ends a string, given that of its first character.
std::size_t end_of_json_string(std::string_view text, std::size_t at) noexcept {
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  const auto zero_bytes = [](std::uint64_t eight) {
    return (eight - kOnes) & ~eight & (kOnes << 7U);
  };
  while (at < text.size()) {
    if (std::uint64_t eight = 0; text.size() - at >= sizeof(eight)) {
      std::memcpy(&eight, &text[at], sizeof(eight));
      const std::uint64_t found =
          zero_bytes(eight ^ (kOnes * '"')) | zero_bytes(eight ^ (kOnes * '\\'));
      at += std::countr_zero(found) / 8;
      if (found == 0) continue;
    }
    if (text[at] == '"') break;
    at += text[at] == '\\' ? 2 : 1;
  }
  return at;
}

}  // namespace

std::string_view take_json_token(std::string_view& text) noexcept {
  std::size_t size = 0;
  for (std::size_t depth = 0; size < text.size(); ++size) {
    const char byte = text[size];
    if (byte == '"') {
      size = end_of_json_string(text, size + 1);
    } else if (byte == '[' || byte == '{') {
      ++depth;
    } else if (byte == ']' || byte == '}') {
      if (depth-- == 0) break;
    } else if (depth == 0 && (byte == ',' || byte == ':')) {
      break;
    }
  }
  const std::string_view token = text.substr(0, size);
  text.remove_prefix(std::min(size + 1, text.size()));
  return token;
}

std::string_view text_of_json(std::string_view value, std::string& scratch) {
  if (value.size() < 2 || value.front() != '"') return value == "null" ? "" : value;
  value = value.substr(1, value.size() - 2);
  if (value.find('\\') == std::string_view::npos) return value;
  constexpr std::string_view kEscapes = "bfnrt";
  constexpr std::string_view kControls = "\b\f\n\r\t";
  scratch.clear();
  for (std::size_t at = 0; at < value.size(); ++at) {
    char byte = value[at];
    if (byte == '\\' && at + 1 < value.size()) {
      byte = value[++at];
      if (const std::size_t known = kEscapes.find(byte); known != std::string_view::npos) {
        byte = kControls[known];
      } else if (byte == 'u' && at + 4 < value.size()) {
        std::from_chars(&value[at + 1], &value[at + 4] + 1, byte, 16);
        at += 4;
      }
    }
    scratch += byte;
  }
  return scratch;
}

std::string_view json_member(std::string_view record, std::string_view title) {
  std::string scratch;
  for (record.remove_prefix(record.empty() ? 0 : 1); !record.empty();) {
    const std::string_view key = take_json_token(record);
    const bool is_wanted = key.size() >= title.size() + 2 && text_of_json(key, scratch) == title;
    const std::string_view value = take_json_token(record);
    if (is_wanted) return value;
  }
  return {};
}

Condition parse_condition(std::string_view text) {
  const std::size_t sign = text.find('=');
  if (sign != std::string_view::npos) return {text.substr(0, sign), text.substr(sign + 1)};
  throw Error(ErrorCode::kInvalidArgument,
              quote(text) + " is not a condition; write FIELD=VALUE, such as country=FR");
}

std::optional<std::string> field_of(std::string_view record, std::string_view title) {
  const std::string_view value = json_member(record, title);
  if (value.empty()) return std::nullopt;
  std::string scratch;
  return std::string(value == "null" ? value : text_of_json(value, scratch));
}

}  // namespace minlex
