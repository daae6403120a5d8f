#include "server/client/text_pieces.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>

#include "base/internal/utf8.h"

namespace minlex::detail {
namespace {

constexpr std::size_t kLeastPieceBytes = 64;
// How much of the start of a long run of letters is kept. This is more than the longest host name
// and the longest checkable word together.
constexpr std::size_t kRunBytesKept = 1400;

enum class Letters : std::uint8_t { kUnknown, kAscii, kThai, kJapanese, kHangul };

// Recognizes the letters of ASCII and of the scripts that are written without spaces. The client
// has no Unicode tables. Missing a letter is safe, as its run is then merely not shortened.
Letters letters_of(char32_t c) {
  struct Range {
    char32_t first;
    char32_t last;
    Letters letters;
  };
  constexpr auto kRanges = std::to_array<Range>({
      {'A', 'Z', Letters::kAscii},
      {'a', 'z', Letters::kAscii},
      {0x0E01, 0x0E3A, Letters::kThai},
      {0x0E40, 0x0E4E, Letters::kThai},
      {0x3041, 0x3096, Letters::kJapanese},  // Hiragana.
      {0x30A1, 0x30FA, Letters::kJapanese},  // Katakana.
      {0x30FC, 0x30FC, Letters::kJapanese},
      {0x3400, 0x4DB5, Letters::kJapanese},  // Han.
      {0x4E00, 0x9FEF, Letters::kJapanese},
      {0xAC00, 0xD7A3, Letters::kHangul},
  });
  const auto* range =
      std::ranges::find_if(kRanges, [c](Range one) { return c >= one.first && c <= one.last; });
  return range == kRanges.end() ? Letters::kUnknown : range->letters;
}

bool ends_word_and_address(char32_t c) {
  constexpr std::u32string_view kMarks = U"\u00A0\u3000、。，！？；：";
  return c <= ' ' || is_unicode_line_end(c) ||
         (c > 0x7F && kMarks.find(c) != std::u32string_view::npos);
}

// Returns whether a URL may begin here. A URL's path may contain commas, so it is not cut at one.
bool may_start_url(std::string_view before) {
  return before.ends_with(':') || before.ends_with("www.") || before.ends_with("WWW.");
}

}  // namespace

TextPieces::TextPieces(std::string_view text, bool cuts_at_commas) : text_(text) {
  shorten_long_runs();
  bool may_be_in_url = false;
  const char* start = shortened_.data();
  for (std::string_view rest = shortened_; !rest.empty();) {
    const char32_t c = take_character(rest);
    const std::string_view piece(start, rest.data());
    const bool may_end = ends_word_and_address(c) || (c == ',' && cuts_at_commas && !may_be_in_url);
    may_be_in_url = !may_end && (may_be_in_url || may_start_url(piece));
    if (rest.empty() || (may_end && piece.size() >= kLeastPieceBytes)) {
      pieces_.push_back(piece);
      start = rest.data();
    }
  }
}

// Copies the text to shortened_, keeping only the start and the last letter of each long run of
// letters of one script, and records what was left out in gaps_.
void TextPieces::shorten_long_runs() {
  shortened_.reserve(text_.size());
  std::size_t run_bytes = 0;
  for (std::string_view rest = text_; !rest.empty();) {
    const char* start = rest.data();
    const Letters letters = letters_of(take_character(rest));
    const std::string_view character(start, rest.data());
    const bool goes_on = letters != Letters::kUnknown && !rest.empty() &&
                         letters_of(first_character(rest)) == letters;
    run_bytes = goes_on ? run_bytes + character.size() : 0;
    if (run_bytes <= kRunBytesKept) {
      shortened_ += character;
      continue;
    }
    if (gaps_.empty() || gaps_.back().at != shortened_.size()) {
      gaps_.push_back({shortened_.size(), gaps_.empty() ? 0 : gaps_.back().left_out});
    }
    gaps_.back().left_out += character.size();
  }
}

std::size_t TextPieces::original_offset(std::size_t offset) const {
  const auto next = std::ranges::upper_bound(gaps_, offset, {}, &Gap::at);
  return offset + (next == gaps_.begin() ? 0 : std::prev(next)->left_out);
}

std::string_view TextPieces::original_of(std::string_view part) const {
  const auto offset = static_cast<std::size_t>(part.data() - shortened_.data());
  assert(offset <= shortened_.size() && part.size() <= shortened_.size() - offset);
  const std::size_t start = original_offset(offset);
  return text_.substr(start, original_offset(offset + part.size()) - start);
}

}  // namespace minlex::detail
