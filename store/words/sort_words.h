#pragma once

#include <cstdint>
#include <span>

namespace minlex::store {

// A word in a text.
struct WordRef {
  std::uint64_t key = 0;  // Scratch space for sorting.
  std::uint32_t offset = 0;
  std::uint32_t size = 0;
};

// Puts distinct words of `text` in byte order.
void sort_words(const char* text, std::span<WordRef> words);

}  // namespace minlex::store
