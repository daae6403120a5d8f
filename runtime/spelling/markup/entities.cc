#include "runtime/spelling/markup/entities.h"

#include <libxml/HTMLparser.h>

#include <array>
#include <charconv>
#include <cstdint>
#include <string>

#include "base/internal/utf8.h"
#include "minlex/unicode.h"
#include "runtime/spelling/markup/scanning.h"

namespace minlex::markup {
namespace {

// libxml2 knows the names of HTML 4. Those that HTML 5 adds for letters are a letter and an accent.
std::string accented_letter(std::string_view name) {
  struct Named {
    std::string_view name;
    std::string_view text;
  };
  constexpr auto kLetters = std::to_array<Named>({{"lstrok", "ł"},
                                                  {"Lstrok", "Ł"},
                                                  {"dstrok", "đ"},
                                                  {"Dstrok", "Đ"},
                                                  {"hstrok", "ħ"},
                                                  {"Hstrok", "Ħ"},
                                                  {"imath", "ı"},
                                                  {"inodot", "ı"},
                                                  {"ijlig", "ij"},
                                                  {"IJlig", "IJ"},
                                                  {"filig", "fi"},
                                                  {"fllig", "fl"},
                                                  {"fflig", "ff"},
                                                  {"hyphen", "-"},
                                                  {"rsquor", "’"}});
  constexpr auto kAccents = std::to_array<Named>({{"acute", "\u0301"},
                                                  {"circ", "\u0302"},
                                                  {"tilde", "\u0303"},
                                                  {"macr", "\u0304"},
                                                  {"breve", "\u0306"},
                                                  {"dot", "\u0307"},
                                                  {"ring", "\u030A"},
                                                  {"dblac", "\u030B"},
                                                  {"caron", "\u030C"},
                                                  {"cedil", "\u0327"},
                                                  {"ogon", "\u0328"}});
  if (const auto* letter = std::ranges::find(kLetters, name, &Named::name);
      letter != kLetters.end())
    return std::string(letter->text);
  const auto* accent = std::ranges::find(kAccents, name.substr(1), &Named::name);
  if (accent == kAccents.end()) return {};
  std::string scratch;
  return std::string(to_nfc(name.front() + std::string(accent->text), scratch));
}

// Newer releases of libxml2 deprecate this lookup, and offer no other.
const htmlEntityDesc* html4_entity(const std::string& name) {
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
  return htmlEntityLookup(reinterpret_cast<const xmlChar*>(name.c_str()));
#pragma GCC diagnostic pop
}

// `name` is what follows the ampersand, without the semicolon. Returns nothing if it is unknown.
std::string decoded(std::string_view name) {
  if (!name.starts_with('#')) {
    const htmlEntityDesc* known = html4_entity(std::string(name));
    return known != nullptr ? to_utf8(known->value) : accented_letter(name);
  }
  const bool is_hexadecimal = (byte_at(name, 1) | 0x20) == 'x';
  name.remove_prefix(is_hexadecimal ? 2 : 1);
  std::uint32_t number = 0;
  std::from_chars(name.data(), name.data() + name.size(), number, is_hexadecimal ? 16 : 10);
  if (number == 146) return "’";  // Browsers read this control as windows-1252 does.
  const bool is_character =
      number != 0 && number < kStrayByte && (number < 0xD800 || number > 0xDFFF);
  return is_character ? to_utf8(number) : "";
}

}  // namespace

void add_with_entities(std::string_view span, Prose& prose) {
  for (std::size_t at = span.find('&'); at != kNone; at = span.find('&', at)) {
    const std::size_t end =
        skip_while(span, at + (byte_at(span, at + 1) == '#' ? 2 : 1), is_alphanumeric);
    const bool is_closed = byte_at(span, end) == ';';
    const std::string text = end - at > 2 ? decoded(span.substr(at + 1, end - at - 1)) : "";
    if (end == at + 1 || (text.empty() && !is_closed)) {
      at = end;
      continue;
    }
    prose.add(span.substr(0, at));
    const std::size_t after = end + (is_closed ? 1 : 0);
    text.empty() ? prose.skip_inline() : prose.add_decoded(text, span.substr(at, after - at));
    span.remove_prefix(after);
    at = 0;
  }
  prose.add(span);
}

}  // namespace minlex::markup
