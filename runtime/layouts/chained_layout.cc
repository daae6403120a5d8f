#include "runtime/layouts/chained_layout.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace minlex {
namespace {

// Bit i is set where byte i of the 16 differs.
unsigned differing_bytes(const char* a, const char* b) noexcept {
#ifdef __SSE2__
  const auto load = [](const char* at) {
    return _mm_loadu_si128(reinterpret_cast<const __m128i*>(at));
  };
  return ~static_cast<unsigned>(_mm_movemask_epi8(_mm_cmpeq_epi8(load(a), load(b))));
#else
  unsigned bits = 0;
  for (unsigned i = 0; i < 16; ++i) bits |= (a[i] != b[i] ? 1U : 0U) << i;
  return bits;
#endif
}

}  // namespace

ChainedLayout::ChainedLayout(const Container& file)
    : skeleton_(file), units_(file.section(format::kUnitsSection)) {
  const std::span text = file.section(format::kTextSection).bytes();
  if (text.size() < 2 * format::kTailMargin || units_.elements > format::kMaxChainedUnits)
    damaged("the tails do not match the units");
  tails_ = reinterpret_cast<const char*>(text.data()) + format::kTailMargin;
  last_tail_ = text.size() - (2 * format::kTailMargin);
}

// Only the units depend on each other. The tails are compared beside them, without a branch on
// their sizes, in a window that never passes the word's end.
bool ChainedLayout::contains(std::string_view word) const noexcept {
  if (word.size() < format::kTailMargin) {
    State state = root();
    return walk(*this, state, word) && is_final(state);
  }
  const std::size_t last_window = word.size() - format::kTailMargin;
  const std::size_t max_base = units_.elements - format::kLabels;
  std::uint64_t at = unit(0);
  std::size_t read = 0;
  while (read < word.size()) {
    const auto wanted = static_cast<std::uint8_t>(word[read++]);
    const std::uint64_t base = (at >> detail::kBaseShift) % format::kMaxChainedUnits;
    if (base > max_base) [[unlikely]]
      return false;
    at = unit(base + wanted);
    const std::size_t window = std::min(read, last_window);
    const std::size_t before = read - window;
    const unsigned differing = differing_bytes(&word[window], tail_of(at) - before) >> before;
    if (static_cast<std::uint8_t>(at) != wanted || (differing & ((1U << tail_size(at)) - 1)) != 0)
        [[unlikely]]
      return false;
    read += tail_size(at);
  }
  return read == word.size() && ((at >> detail::kFinalShift) & 1U) != 0;
}

void ChainedLayout::verify_encoding(std::uint64_t transitions) const {
  if (tail_size(unit(0)) != 0) damaged("a wrong root unit");
  for (std::size_t index = 0; index < units_.elements; ++index)
    transitions -= tail_size(unit(index));
  skeleton_.verify_encoding(transitions);
}

}  // namespace minlex
