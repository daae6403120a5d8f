#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>

#include "minlex/dictionary.h"

namespace minlex::detail {

// Rules out positions of a text at which no word can start. It knows which bytes the words have at
// each of their first few places, up to the length of the shortest word, and tests all those places
// with one lookup for each byte of text. This is the Shift-Or algorithm of Baeza-Yates and Gonnet,
// "A new approach to text searching" (1992), taken eight bytes at a time.
class StartFilter {
 public:
  static constexpr unsigned kMostPlaces = 16;

  // This filter passes every position.
  constexpr StartFilter() noexcept = default;
  // Takes a few milliseconds at most: in a large automaton, it stops at fewer places.
  explicit StartFilter(const Dictionary& dictionary);

  // Writes the positions below `size` that pass, and returns their number. With `whole_words`, most
  // positions inside ASCII words fail too. It reads up to kMostPlaces + 7 bytes past `size`, and
  // `starts` must have room for `size` + 8.
  std::size_t find_starts(const char* text, std::size_t size, bool whole_words,
                          std::uint32_t* starts) const noexcept;

 private:
  // Bit n of a byte's entry is set if no word has the byte at place `last_place_` - n.
  std::array<std::uint32_t, 256> misfits_{};
  unsigned last_place_ = 0;
};

inline constexpr StartFilter kEveryStart;

// Builds a dictionary's filter once enough text has come by to pay for it. Threads may share it.
class LazyStartFilter {
 public:
  // Counts so many more bytes of text, and returns the filter to use for them.
  const StartFilter& for_text(const Dictionary& dictionary, std::size_t bytes);

 private:
  std::atomic<std::uint64_t> bytes_ = 0;
  std::atomic<bool> is_built_ = false;
  StartFilter built_;
};

}  // namespace minlex::detail
