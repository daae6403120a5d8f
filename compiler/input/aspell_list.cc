#include "compiler/input/internal/aspell_list.h"

#include <fmt/format.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/internal/utf8.h"
#include "compiler/input/internal/byte_source.h"
#include "compiler/input/internal/lines.h"

namespace minlex {
namespace {

constexpr std::string_view kAspellMark = "personal_ws-1.1";

// Whether a language such as pt_BR is among `codes`, which have spaces between them.
bool is_among(std::string_view language, std::string_view codes) {
  language = language.substr(0, language.find_first_of("_-"));
  while (!codes.empty()) {
    if (take_field(codes) == language) return true;
  }
  return false;
}

// Whether Aspell accepts a letter, given its language's charset. It replaces a letter outside the
// charset with the letters that it is made of, as for ž and œ, and refuses a letter that has no
// such parts, such as ł.
bool fits_charset(char32_t letter, const std::string& charset) {
  const auto fits = [&](char32_t c) { return recode(to_utf8(c), "UTF-8", charset).has_value(); };
  if (charset.empty() || letter == U'œ' || letter == U'Œ' || fits(letter)) return true;
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* const decomposer = icu::Normalizer2::getNFDInstance(status);
  icu::UnicodeString parts;
  return decomposer != nullptr &&
         decomposer->getDecomposition(static_cast<UChar32>(letter), parts) != 0 &&
         fits(static_cast<char32_t>(parts.char32At(0)));
}

}  // namespace

// The facts about languages in this file come from the .dat files of Debian's Aspell dictionaries.
std::string AspellHeader::default_encoding() const {
  constexpr std::array<std::pair<const char*, const char*>, 14> kLanguagesByCharset{{
      {"ISO-8859-1", "br ca da de en es eu fo fr ga gl is nb nl nn no pt sv tl"},
      {"ISO-8859-2", "cs hr hsb hu pl sk sl"},
      {"ISO-8859-3", "eo"},
      {"ISO-8859-6", "ar"},
      {"ISO-8859-7", "el"},
      {"ISO-8859-8", "he"},
      {"ISO-8859-9", "ku"},
      {"ISO-8859-13", "lt lv"},
      {"ISO-8859-14", "cy"},
      {"ISO-8859-15", "et it"},
      {"ISO-8859-16", "ro"},
      {"CP1251", "bg"},
      {"KOI8-R", "ru"},
      {"KOI8-U", "uk"},
  }};
  for (const auto& [charset, codes] : kLanguagesByCharset) {
    if (is_among(language, codes)) return charset;
  }
  return is_among(language, "kk") ? "PT154" : "";
}

std::optional<AspellHeader> read_aspell_header(std::string_view text) {
  std::string_view line = take_line(text);
  if (take_field(line) != kAspellMark || line.empty()) return std::nullopt;
  AspellHeader header{std::string(take_field(line))};
  take_field(line);  // The count of words, which is only a hint.
  header.encoding = take_field(line);
  return header;
}

bool can_aspell_hold(const AspellHeader& header, std::string_view word) {
  constexpr std::array<std::pair<char32_t, const char*>, 3> kLanguagesByInnerMark{{
      {'\'', "bg br ca cy da el en et fo fr ga he hr hy it ku lv nb nl nn pt sl sv tl uk"},
      {'-', "br ca cy da el eo et eu fo fr ga hsb hu lv nl pt ro ru sl sv ta tl uk"},
      {'.', "br da el et fo fr lv nb nn sv"},
  }};
  const std::string charset = header.default_encoding();
  const auto is_letter = [&](char32_t c) {
    return (U_GET_GC_MASK(static_cast<UChar32>(c)) & (U_GC_L_MASK | U_GC_M_MASK)) != 0 &&
           fits_charset(c, charset);
  };
  const auto is_inner = [&](char32_t c) {
    return is_letter(c) || std::ranges::any_of(kLanguagesByInnerMark, [&](const auto& entry) {
             return entry.first == (c == U'’' ? '\'' : c) &&
                    is_among(header.language, entry.second);
           });
  };
  const std::u32string characters = to_characters(word);
  return !word.empty() && is_letter(characters.front()) && is_letter(characters.back()) &&
         std::ranges::all_of(characters, is_inner);
}

std::string with_more_aspell_words(std::string_view old, const AspellHeader& header,
                                   const std::vector<std::string>& words) {
  take_line(old);
  std::string encoding = header.encoding.empty() ? header.default_encoding() : header.encoding;
  const bool is_ascii = count_characters(old) == old.size() && is_well_formed_utf8(old);
  if (encoding.empty() ||
      (header.encoding.empty() && !is_ascii && is_really_utf8(std::string(old) + '\n', encoding)))
    encoding = "utf-8";
  std::optional<std::string> text = recode(old, encoding, "UTF-8");
  if (!text)
    throw Error(ErrorCode::kBadInput, "it is not valid " + printable(encoding) +
                                          "; name its real encoding at the end of its first line");
  if (!text->empty() && !text->ends_with('\n')) *text += '\n';
  for (const std::string& word : words) text->append(word).push_back('\n');
  const std::optional<std::string> encoded =
      encoding == "utf-8" ? std::nullopt : recode(*text, "UTF-8", encoding);
  return fmt::format("{} {} {} {}\n{}", kAspellMark, header.language,
                     std::ranges::count(*text, '\n'), encoded ? header.encoding : "utf-8",
                     encoded.value_or(*text));
}

}  // namespace minlex
