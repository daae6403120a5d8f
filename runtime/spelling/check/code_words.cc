#include "runtime/spelling/check/code_words.h"

#include <algorithm>

#include "base/internal/utf8.h"
#include "base/text/internal/letters.h"
#include "base/text/internal/scripts.h"

namespace minlex::spelling {
namespace {

bool is_ascii_digit(char byte) { return byte >= '0' && byte <= '9'; }
bool is_lower_ascii(char byte) { return byte >= 'a' && byte <= 'z'; }
bool is_ascii_letter(char byte) { return is_lower_ascii(static_cast<char>(byte | 0x20)); }
bool is_alphanumeric(char byte) { return is_ascii_letter(byte) || is_ascii_digit(byte); }
bool is_hexadecimal(char byte) {
  return is_ascii_digit(byte) || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'f');
}
bool holds(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

// A piece with the ASCII letters, digits and `marks` on both sides of it, and what is outside
// those.
struct Stretch {
  Stretch(std::string_view whole, std::string_view piece, std::string_view marks) {
    constexpr std::size_t kMostBytes = 128;  // On each side, which keeps checking linear.
    const auto belongs = [&](char byte) {
      return is_alphanumeric(byte) || holds(marks, {&byte, 1});
    };
    const auto offset = static_cast<std::size_t>(piece.data() - whole.data());
    std::size_t start = offset;
    std::size_t end = offset + piece.size();
    while (start > 0 && offset - start < kMostBytes && belongs(whole[start - 1])) --start;
    while (end < whole.size() && end - offset - piece.size() < kMostBytes && belongs(whole[end]))
      ++end;
    before = whole.substr(0, start);
    text = whole.substr(start, end - start);
    after = whole.substr(end);
  }

  std::string_view before;
  std::string_view text;
  std::string_view after;
};

// Returns whether a word has a dot inside that does not merely lack its space.
bool has_inner_dot(std::string_view text) {
  std::size_t dots = 0;
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    if (text[at] != '.' || !is_alphanumeric(text[at - 1]) || !is_alphanumeric(text[at + 1]))
      continue;
    if (is_lower_ascii(text[at + 1]) || ++dots == 2) return true;
  }
  return false;
}

}  // namespace

bool is_in_data(std::string_view text, std::string_view piece) {
  if (std::ranges::all_of(piece, is_hexadecimal)) {
    const Stretch alone(text, piece, "");
    const Stretch uuid(text, piece, "-");
    const bool is_uuid = uuid.text.size() == 36 && std::ranges::count(uuid.text, '-') == 4;
    if (is_uuid || alone.before.ends_with('#') || piece.size() >= 8 ||
        std::ranges::any_of(piece, is_ascii_digit))
      return true;
  }
  // Words seldom change from letters to digits, or to capitals, as often as random text does.
  const std::string_view run = Stretch(text, piece, "+/=").text;
  std::size_t changes = 0;
  for (std::size_t at = 1; at < run.size(); ++at) {
    const bool starts_hump =
        is_lower_ascii(run[at - 1]) && is_ascii_letter(run[at]) && !is_lower_ascii(run[at]);
    changes += starts_hump || is_ascii_digit(run[at]) != is_ascii_digit(run[at - 1]) ? 1 : 0;
  }
  return run.size() >= 16 && 4 * changes >= run.size() &&
         (std::ranges::any_of(run, is_ascii_digit) || run.ends_with('='));
}

bool is_in_name(std::string_view text, std::string_view piece) {
  const Stretch word(text, piece, "");
  if (word.before.ends_with("::") ||
      (word.after.starts_with("::") && word.after.size() > 2 && word.after[2] > ' ') ||
      word.after.starts_with("()") || word.before.ends_with('@') || word.before.ends_with('$') ||
      word.before.ends_with('\\') || is_in_snake_case(text, piece))
    return true;
  const Stretch name(text, piece, "-./~");
  const std::size_t dashes = std::min(name.text.find_first_not_of('-'), name.text.size());
  const bool starts_word =
      name.before.empty() || holds(" \t\n([", name.before.substr(name.before.size() - 1));
  // The text between double hyphens is a remark, and a word between slashes is stressed.
  const bool is_option = dashes == 2 && starts_word && !holds(name.text.substr(2), "--");
  const bool is_path =
      starts_word &&
      (name.text.starts_with("./") || name.text.starts_with("../") || name.text.starts_with("~/") ||
       (name.text.starts_with('/') && holds(name.text.substr(1, name.text.size() - 2), "/")));
  return is_option || is_path || has_inner_dot(name.text);
}

std::string_view take_identifier_part(std::string_view& identifier) {
  const std::string_view whole = identifier;
  char32_t before = take_character(identifier);
  for (std::string_view rest = identifier; !rest.empty(); identifier = rest) {
    const char32_t c = take_character(rest);
    // The s of URLs is a plural, and no word.
    const bool is_before_word =
        !rest.empty() && letter(first_character(rest)).upper != first_character(rest) &&
        (rest.front() != 's' || (rest.size() > 1 && is_lower_ascii(rest[1])));
    if (is_digit(c) != is_digit(before) || (is_upper(c) && (!is_upper(before) || is_before_word)))
      break;
    before = c;
  }
  return whole.substr(0, whole.size() - identifier.size());
}

bool is_in_snake_case(std::string_view text, std::string_view piece) {
  const Stretch word(text, piece, "");
  const auto is_in_word = [](char32_t c) { return c == '_' || script_of(c) != kNotInWords; };
  return (word.after.size() > 1 && word.after.starts_with('_') &&
          is_in_word(first_character(word.after.substr(1)))) ||
         (word.before.size() > 1 && word.before.ends_with('_') &&
          is_in_word(last_character(word.before.substr(0, word.before.size() - 1))));
}

}  // namespace minlex::spelling
