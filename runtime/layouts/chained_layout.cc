#include "runtime/layouts/chained_layout.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include <utility>

#include "runtime/batch/interleaved.h"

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

// Takes the unit for word[read], and its tail. Only the units depend on each other. The tail is
// compared beside them, without a branch on its size, in a window that never passes the word's end.
[[gnu::always_inline]] inline bool step(const ChainedUnits& units, std::size_t max_base,
                                        std::string_view word, std::size_t& read,
                                        std::uint64_t& at) noexcept {
  const auto wanted = static_cast<std::uint8_t>(word[read++]);
  const std::uint64_t base = (at >> detail::kBaseShift) % format::kMaxChainedUnits;
  if (base > max_base) [[unlikely]]
    return false;
  at = units.stored(base + wanted);
  const std::size_t size = ChainedUnits::tail_size(at);
  const std::size_t start = std::exchange(read, read + size);
  if (static_cast<std::uint8_t>(at) != wanted || read > word.size()) [[unlikely]]
    return false;
  if (word.size() < format::kTailMargin) [[unlikely]]
    return word.substr(start).starts_with({units.tail_of(at), size});
  const std::size_t window = std::min(start, word.size() - format::kTailMargin);
  const std::size_t before = start - window;
  return ((differing_bytes(&word[window], units.tail_of(at) - before) >> before) &
          ((1U << size) - 1)) == 0;
}

}  // namespace

ChainedUnits::ChainedUnits(const Container& file) : data(file.section(format::kUnitsSection).data) {
  const std::span text = file.section(format::kTextSection).bytes();
  if (text.size() < 2 * format::kTailMargin ||
      file.section(format::kUnitsSection).elements > format::kMaxChainedUnits)
    file.damaged("the tails do not match the units");
  tails = reinterpret_cast<const char*>(text.data()) + format::kTailMargin;
  last_tail = text.size() - (2 * format::kTailMargin);
}

bool ChainedLayout::contains(std::string_view word) const noexcept {
  const ChainedUnits units = skeleton_.units();
  const std::size_t max_base = skeleton_.size() - format::kLabels;
  std::uint64_t at = units.stored(0);
  for (std::size_t read = 0; read < word.size();) {
    if (!step(units, max_base, word, read, at)) [[unlikely]]
      return false;
  }
  return ((at >> detail::kFinalShift) & 1U) != 0;
}

void ChainedLayout::contains_many(std::span<const std::string_view> words,
                                  bool* found) const noexcept {
  const ChainedUnits units = skeleton_.units();
  const std::size_t max_base = skeleton_.size() - format::kLabels;
  batch::contains_interleaved({units.data, max_base}, format::kMaxChainedUnits - 1, words, found,
                              [&](std::string_view word, std::size_t& read, std::uint64_t& at) {
                                return step(units, max_base, word, read, at);
                              });
}

// Whether it leads where its bytes do, past no word and no other arc.
bool ChainedLayout::is_true_leap(std::uint64_t index) const {
  const std::uint64_t leap = skeleton_.units().stored(index);
  State state = index;
  for (const char byte :
       std::string_view(skeleton_.units().tail_of(leap), ChainedUnits::tail_size(leap))) {
    const Arc arc = first_arc(state);
    if (arc == kNoArc || is_final(state) || next_arc(arc) != kNoArc ||
        label(arc) != static_cast<std::uint8_t>(byte))
      return false;
    state = arc;
  }
  return !is_in_tail(state) && unit(index) != 0 &&
         ((key(state) << detail::kFinalShift) | label(index)) == (leap & ChainedUnits::kPlainPart);
}

void ChainedLayout::verify_encoding(std::uint64_t transitions) const {
  if (skeleton_.units().stored(0) > ChainedUnits::kPlainPart) damaged("a wrong root unit");
  for (std::size_t index = 0; index < skeleton_.size(); ++index) {
    if ((skeleton_.units().stored(index) & format::kLeapFlag) != 0 && !is_true_leap(index))
      damaged("a wrong leap");
    transitions -= ChainedUnits::tail_size(unit(index));
  }
  skeleton_.verify_encoding(transitions);
}

}  // namespace minlex
