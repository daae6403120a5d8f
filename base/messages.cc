#include "base/internal/messages.h"

#include <cerrno>
#include <system_error>

#include "base/internal/utf8.h"
#include "minlex/error.h"

namespace minlex {
namespace {

// Moves characters from the front of `text` to `out`, escaping the unprintable ones, until `text`
// is empty or `out` holds at least `max_bytes`.
void escape(std::string_view& text, std::string& out, std::size_t max_bytes) {
  while (!text.empty() && out.size() < max_bytes) {
    const Utf8Character character = decode_utf8(text);
    if (character.length == 0 || is_control(character.code_point) ||
        is_unicode_line_end(character.code_point)) {
      out += "\\x" + hex_byte(text.front());
      text.remove_prefix(1);
    } else {
      out += text.substr(0, character.length);
      text.remove_prefix(character.length);
    }
  }
}

}  // namespace

std::string hex_byte(char byte) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  const auto value = static_cast<unsigned char>(byte);
  return {kDigits[value / 16U], kDigits[value % 16U]};
}

std::string printable(std::string_view text) {
  std::string out;
  escape(text, out, std::string::npos);
  return out;
}

std::string quote(std::string_view text) {
  constexpr std::size_t kMaxBytes = 120;
  std::string out = "\"";
  escape(text, out, kMaxBytes);
  return out + (text.empty() ? "\"" : "...\"");
}

void throw_io_error(std::string_view name, std::string_view action) {
  const int number = errno;
  const std::string reason = std::generic_category().message(number);
  throw Error(ErrorCode::kIo, printable(name) + ": cannot " + std::string(action) + ": " + reason,
              number);
}

}  // namespace minlex
