#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/text/internal/folding.h"
#include "runtime/internal/file_parts.h"

namespace minlex {

// A text in the form in which it is matched, normalized and folded, together with the way back to
// its original offsets. Most texts need no change, and are not copied.
class PreparedText {
 public:
  PreparedText(bool normalizes, Folding folding) : normalizes_(normalizes), folding_(folding) {}
  PreparedText(const PreparedText&) = delete;
  PreparedText& operator=(const PreparedText&) = delete;
  ~PreparedText() = default;

  // `original` must be under 1 GiB, and must stay valid until the next call.
  void assign(std::string_view original);

  std::string_view bytes() const noexcept { return bytes_; }
  // Whether every offset is its own origin, and a word may start and end at each.
  bool keeps_offsets() const noexcept { return origins_.empty(); }

  // These take an offset into bytes(), up to its size. A word can neither start nor end inside what
  // one character was folded to. It can end inside a segment that normalizing changed, and then
  // covers all of it. Accents that were dropped belong to the character before them.
  bool can_start(std::size_t offset) const noexcept {
    return keeps_offsets() || (origins_[offset] & kNoStart) == 0;
  }
  bool can_end(std::size_t offset) const noexcept {
    return keeps_offsets() || (origins_[offset] & kNoEnd) == 0;
  }
  std::size_t origin(std::size_t offset) const noexcept {
    return keeps_offsets() ? offset : origins_[offset] & ~(kNoStart | kNoEnd);
  }

 private:
  static constexpr std::uint32_t kNoStart = std::uint32_t{1} << 31U;
  static constexpr std::uint32_t kNoEnd = std::uint32_t{1} << 30U;

  void append_unchanged(std::string_view original, std::size_t from, std::size_t to);
  void append_character(char32_t c, std::size_t origin);

  bool normalizes_;
  Folding folding_;
  std::string_view bytes_;
  std::string changed_;
  std::vector<std::uint32_t> origins_;  // For each offset, with the two flags.
};

// Returns the folding that the options of a scan ask for, in the dictionary's language.
Folding folding_for(const Dictionary& dictionary, const auto& options) {
  return {options.ignore_case, options.ignore_accents, case_rules_of(dictionary)};
}

}  // namespace minlex
