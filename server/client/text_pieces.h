#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace minlex::detail {

// A text in pieces small enough to send, such that checking them apart finds what checking the
// whole would. A piece ends only where no word and no address can go on. A run of letters has no
// such place, but one that is far too long for a word stays as wrong with its middle left out.
class TextPieces {
 public:
  // `cuts_at_commas` is for a dictionary that has no word characters of its own.
  TextPieces(std::string_view text, bool cuts_at_commas);
  TextPieces(const TextPieces&) = delete;
  TextPieces& operator=(const TextPieces&) = delete;

  // Adjacent views.
  std::span<const std::string_view> all() const noexcept { return pieces_; }
  // The part of the text that a part of the pieces stands for.
  std::string_view original_of(std::string_view part) const;

 private:
  struct Gap {
    std::size_t at;        // In shortened_.
    std::size_t left_out;  // By this gap and those before it.
  };

  void shorten_long_runs();
  std::size_t original_offset(std::size_t offset) const;

  std::string_view text_;
  std::string shortened_;
  std::vector<Gap> gaps_;
  std::vector<std::string_view> pieces_;
};

}  // namespace minlex::detail
