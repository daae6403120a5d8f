#pragma once

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include <algorithm>
#include <bit>
#include <cstdint>
#include <string_view>

#include "base/internal/utf8.h"
#include "base/text/internal/plain_text.h"
#include "compiler/input/internal/block_reader.h"
#include "compiler/input/internal/line_cleaner.h"
#include "compiler/input/internal/lines.h"
#include "compiler/input/internal/word_length.h"

namespace minlex {

// Returns the first LF or `other` at or after `text`. One must exist, and be followed by padding.
inline const char* find_line_end(const char* text, char other) noexcept {
#ifdef __SSE2__
  const auto ends_in = [other](const char* bytes) {
    const __m128i chunk = _mm_loadu_si128(reinterpret_cast<const __m128i*>(bytes));
    return static_cast<std::uint32_t>(_mm_movemask_epi8(_mm_or_si128(
        _mm_cmpeq_epi8(chunk, _mm_set1_epi8('\n')), _mm_cmpeq_epi8(chunk, _mm_set1_epi8(other)))));
  };
  for (;; text += 32) {
    const std::uint32_t ends = ends_in(text) | (ends_in(text + 16) << 16U);
    if (ends != 0) return text + std::countr_zero(ends);
  }
#else
  while (*text != '\n' && *text != other) ++text;
  return text;
#endif
}

// Finds the lines of a text that need no cleaning. It tests about a kilobyte at a time, and tests
// single lines only where such a stretch fails.
class PlainLines {
 public:
  explicit PlainLines(std::string_view text) noexcept
      : tested_end_(text.data()), text_end_(text.data() + text.size()) {}

  // Lines must be passed in the text's order, and must not be empty.
  bool is_plain(std::string_view line) noexcept {
    if (line.data() + line.size() > tested_end_) [[unlikely]]
      test_from(line);
    return (stretch_is_plain_ || is_plain_text(line)) && line.front() != ' ' && line.back() != ' ';
  }

 private:
  void test_from(std::string_view line) noexcept {
    constexpr std::size_t kStretch = 1024;
    const char* start = line.data();
    tested_end_ =
        start + std::min(line.size() + kStretch, static_cast<std::size_t>(text_end_ - start));
    while (tested_end_ != text_end_ && is_utf8_continuation(*tested_end_)) ++tested_end_;
    stretch_is_plain_ = is_plain_text({start, tested_end_});
  }

  const char* tested_end_;
  const char* text_end_;
  bool stretch_is_plain_ = false;
};

// Calls `on_word` for each word of a block. The words are padded (see kPadding). The file and the
// line are added to kBadInput and kLimit errors.
template <typename OnWord>
void parse_block(const LineBlock& block, const InputOptions& options, const OnWord& on_word) {
  const bool raw = options.raw;
  const char other_line_end = raw ? '\n' : '\r';
  PlainLines plain_lines(block.text);
  LineCleaner cleaner(options, options.comments, block.is_libreoffice);
  const bool has_comments = !options.comments.empty();
  const auto emit = [&](std::string_view word) {
    check_word_length(word);
    on_word(word);
  };
  std::uint64_t number = block.first_line;
  const char* const text_end = block.text.data() + block.text.size();
  try {
    for (const char* start = block.text.data(); start < text_end; ++number) {
      const char* end = find_line_end(start, other_line_end);
      std::string_view line(start, end);
      start = end + 1;
      if (*end == '\r' && *start == '\n') ++start;
      if (has_comments && raw && is_comment(line, options)) continue;
      if (raw || (!line.empty() && plain_lines.is_plain(line) && !block.is_libreoffice &&
                  !(has_comments && line.starts_with(options.comments)) &&
                  !is_chrome_checksum(line))) [[likely]] {
        emit(line);
      } else {
        if (options.as_queries && trim(line).empty()) emit(line.substr(0, 0));
        while (const auto word = cleaner.take_word(line)) emit(*word);
      }
    }
  } catch (const Error& error) {
    if (error.code() != ErrorCode::kBadInput && error.code() != ErrorCode::kLimit) throw;
    throw_at_line(block.file_name, number, error.message(), error.code());
  }
}

}  // namespace minlex
