#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace minlex::detail {

// Splits a text into pieces that are small enough to send, such that spell-checking them separately
// finds the same misspellings as checking the whole. A piece ends only where no word, URL or e-mail
// address can continue. A long run of letters has no such place, so its middle is left out instead:
// a run far too long for a word is misspelt either way. Splitting takes linear time and one copy of
// the text.
class TextPieces {
 public:
  // `text` must outlive this object. Set `cuts_at_commas` only if the dictionary declares no word
  // characters of its own, as those could include the comma.
  TextPieces(std::string_view text, bool cuts_at_commas);
  TextPieces(const TextPieces&) = delete;
  TextPieces& operator=(const TextPieces&) = delete;

  // Returns the pieces in order. They are adjacent in memory, so neighbours can be joined.
  std::span<const std::string_view> all() const noexcept { return pieces_; }
  // Maps `part`, which must be a view into the pieces, to the matching part of the original text.
  std::string_view original_of(std::string_view part) const;

 private:
  struct Gap {
    std::size_t at;        // The gap's offset in shortened_.
    std::size_t left_out;  // The bytes left out by this gap and all earlier ones.
  };

  void shorten_long_runs();
  std::size_t original_offset(std::size_t offset) const;

  std::string_view text_;
  std::string shortened_;
  std::vector<Gap> gaps_;
  std::vector<std::string_view> pieces_;
};

}  // namespace minlex::detail
