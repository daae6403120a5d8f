#include "runtime/search/scan/prepared_text.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <numeric>
#include <span>

#include "base/internal/utf8.h"
#include "base/text/internal/nfc_segments.h"
#include "minlex/unicode.h"

namespace minlex {
namespace {

void append_ascii(std::string& out, std::string_view ascii, bool in_lower_case) {
  const std::size_t start = out.size();
  out += ascii;
  if (!in_lower_case) return;
  for (char& byte : std::span(out).subspan(start))
    byte = static_cast<char>(byte | (static_cast<std::uint8_t>(byte - 'A') < 26 ? 0x20 : 0));
}

}  // namespace

void PreparedText::assign(std::string_view original) {
  assert(original.size() < kNoEnd);
  bytes_ = original;
  changed_.clear();
  origins_.clear();
  if (ascii_prefix_size(original) == original.size() && !folding_.has_dotless_i()) {
    if (!folding_.ignore_case) return;
    append_ascii(changed_, original, true);
    bytes_ = changed_;
    return;
  }
  std::size_t appended = 0;
  std::string scratch;
  for (std::size_t end = 0; normalizes_ && end < original.size();) {
    const std::string_view segment = first_unsure_segment(original.substr(end));
    const auto start = static_cast<std::size_t>(segment.data() - original.data());
    end = start + segment.size();
    std::string_view normal = to_nfc(segment, scratch);
    if (normal.data() == segment.data()) continue;
    append_unchanged(original, appended, start);
    append_character(take_character(normal), start);
    while (!normal.empty()) append_character(take_character(normal), end | kNoStart);
    appended = end;
  }
  if (appended == 0 && !folding_.is_active()) return;
  append_unchanged(original, appended, original.size());
  origins_.push_back(static_cast<std::uint32_t>(original.size()));
  bytes_ = changed_;
}

// Appends a part of `original` that is already normal.
void PreparedText::append_unchanged(std::string_view original, std::size_t from, std::size_t to) {
  for (std::string_view rest = original.substr(from, to - from); !rest.empty();) {
    const std::size_t offset = to - rest.size();
    std::size_t plain = folding_.is_active() ? ascii_prefix_size(rest) : rest.size();
    if (folding_.has_dotless_i()) plain = 0;
    if (plain == 0) {
      append_character(take_character(rest), offset);
      continue;
    }
    append_ascii(changed_, rest.substr(0, plain), folding_.ignore_case);
    origins_.resize(changed_.size());
    std::iota(origins_.end() - static_cast<std::ptrdiff_t>(plain), origins_.end(),
              static_cast<std::uint32_t>(offset));
    rest.remove_prefix(plain);
  }
}

void PreparedText::append_character(char32_t c, std::size_t origin) {
  std::array<char, 12> bytes{};
  char* end = bytes.data();
  for (const char32_t folded : folding_(c)) end = write_utf8(folded, end);
  auto entry = static_cast<std::uint32_t>(origin);
  for (const char byte : std::string_view(bytes.data(), end)) {
    changed_.push_back(byte);
    origins_.push_back(entry);
    entry |= kNoStart | kNoEnd;
  }
}

}  // namespace minlex
