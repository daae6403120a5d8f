#include "runtime/search/scan/start_filter.h"

#include <algorithm>
#include <cassert>
#include <utility>
#include <vector>

#include "base/text/internal/word_boundaries.h"
#include "runtime/internal/set_bits.h"
#include "runtime/internal/visit_layout.h"

namespace minlex::detail {
namespace {

// Goes through the automaton level by level, and marks each level's labels. Returns the number of
// levels that it finished.
template <Layout L>
unsigned mark_first_places(const L layout, std::array<std::uint16_t, 256>& places_of_byte) {
  constexpr std::size_t kMostArcs = 400'000;
  std::size_t arcs = 0;
  std::vector<State> level{layout.root()};
  std::vector<State> next;
  // A direct-mapped cache of the states in `next`. A state that it misses is merely visited twice.
  std::vector<std::uint64_t> seen(std::size_t{1} << 15U);
  for (unsigned place = 0; place < StartFilter::kMostPlaces; ++place) {
    std::ranges::fill(seen, UINT64_MAX);
    bool has_word_ended = false;
    for (const State state : level) {
      for (Arc arc = layout.first_arc(state); arc != kNoArc; arc = layout.next_arc(arc), ++arcs) {
        places_of_byte[layout.label(arc)] |= static_cast<std::uint16_t>(1U << place);
        const State target = layout.target(arc);
        has_word_ended |= layout.is_final(target);
        const std::uint64_t key = layout.key(target);
        if (std::exchange(seen[(key * 0x9E3779B97F4A7C15U) >> 49U], key) != key)
          next.push_back(target);
      }
      if (arcs > kMostArcs) return place;
    }
    if (has_word_ended) return place + 1;
    level.swap(next);
    next.clear();
  }
  return StartFilter::kMostPlaces;
}

// Returns a bit for each of the eight bytes at `text`, which is set for an ASCII letter or digit.
unsigned alphanumeric_bits(const char* text) noexcept {
  static constexpr auto kTable = [] {
    std::array<std::uint8_t, 256> table{};
    for (unsigned byte = 0; byte < table.size(); ++byte)
      table[byte] = is_ascii_alphanumeric(static_cast<char>(byte)) ? 1 : 0;
    return table;
  }();
  unsigned bits = 0;
  for (unsigned i = 8; i-- > 0;) bits = (2 * bits) + kTable[static_cast<std::uint8_t>(text[i])];
  return bits;
}

}  // namespace

StartFilter::StartFilter(const Dictionary& dictionary) {
  std::array<std::uint16_t, 256> places_of_byte{};
  const unsigned places = visit_layout(
      dictionary, [&](const auto& layout) { return mark_first_places(layout, places_of_byte); });
  assert(places != 0);
  last_place_ = places - 1;
  for (std::size_t byte = 0; byte < misfits_.size(); ++byte) {
    for (unsigned place = 0; place < places; ++place)
      misfits_[byte] |= (((places_of_byte[byte] >> place) & 1U) ^ 1U) << (last_place_ - place);
  }
}

std::size_t StartFilter::find_starts(const char* text, std::size_t size, bool whole_words,
                                     std::uint32_t* starts) const noexcept {
  const auto misfits_of = [&](char byte) { return misfits_[static_cast<std::uint8_t>(byte)]; };
  // Bit n of `failed` is set once the position `first` + n is ruled out.
  std::uint32_t failed = 0;
  for (unsigned at = 0; at < last_place_; ++at) failed = (failed | misfits_of(text[at])) >> 1U;
  const char* const ahead = text + last_place_;
  unsigned alphanumerics = 0;  // Bit 0 is for the byte before `first`.
  std::uint32_t* end = starts;
  for (std::uint32_t first = 0; first < size; first += 8, failed >>= 8U) {
    for (unsigned i = 0; i < 8; ++i) failed |= misfits_of(ahead[std::size_t{first} + i]) << i;
    if (whole_words) {
      alphanumerics = (alphanumerics >> 8U) | (alphanumeric_bits(text + first) << 1U);
      failed |= alphanumerics & (alphanumerics >> 1U);
    }
    end = write_set_bits(static_cast<std::uint8_t>(~failed), first, end);
  }
  while (end != starts && end[-1] >= size) --end;
  return static_cast<std::size_t>(end - starts);
}

const StartFilter& LazyStartFilter::for_text(const Dictionary& dictionary, std::size_t bytes) {
  constexpr std::uint64_t kBytesWorthBuilding = std::uint64_t{256} << 10U;
  if (is_built_.load(std::memory_order_acquire)) return built_;
  // Only the call that reaches the threshold builds, and the others do not wait for it.
  const std::uint64_t before = bytes_.fetch_add(bytes, std::memory_order_relaxed);
  if (before >= kBytesWorthBuilding || before + bytes < kBytesWorthBuilding) return kEveryStart;
  built_ = StartFilter(dictionary);
  is_built_.store(true, std::memory_order_release);
  return built_;
}

}  // namespace minlex::detail
