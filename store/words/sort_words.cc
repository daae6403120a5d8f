// The words are sorted as numbers that hold their first seven bytes, and then each run of equal
// numbers by the next seven. So most comparisons neither branch nor touch the text.

#include "store/words/sort_words.h"

#include <algorithm>
#include <boost/sort/pdqsort/pdqsort.hpp>
#include <cstring>
#include <vector>

namespace minlex::store {
namespace {

constexpr std::size_t kKeyBytes = 7;

// The last byte of a key counts the bytes before it, which sets a word's end apart from NUL.
std::uint64_t key_of(const char* bytes, std::size_t size) {
  std::uint64_t key = 0;
  if (size > kKeyBytes) {
    std::memcpy(&key, bytes, sizeof key);
    return (__builtin_bswap64(key) & ~std::uint64_t{0xFF}) | kKeyBytes;
  }
  for (std::size_t i = 0; i < size; ++i)
    key |= std::uint64_t{static_cast<std::uint8_t>(bytes[i])} << (8 * (kKeyBytes - i));
  return key | size;
}

}  // namespace

void sort_words(const char* text, std::span<WordRef> words) {
  std::vector<std::pair<std::span<WordRef>, std::size_t>> unsorted{{words, 0}};
  while (!unsorted.empty()) {
    const auto [run, depth] = unsorted.back();
    unsorted.pop_back();
    for (const WordRef& word : run.first(std::min<std::size_t>(run.size(), 32)))
      __builtin_prefetch(text + word.offset + depth);
    for (WordRef& word : run) word.key = key_of(text + word.offset + depth, word.size - depth);
    boost::sort::pdqsort_branchless(
        run.data(), run.data() + run.size(),
        [](const WordRef& a, const WordRef& b) { return a.key < b.key; });
    for (std::size_t first = 0, end = 0; first < run.size(); first = end) {
      while (end < run.size() && run[end].key == run[first].key) ++end;
      if (end - first > 1)
        unsorted.emplace_back(run.subspan(first, end - first), depth + kKeyBytes);
    }
  }
}

}  // namespace minlex::store
