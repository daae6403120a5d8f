#include "runtime/internal/short_words.h"

#include <algorithm>
#include <array>

#include "runtime/internal/visit_layout.h"

namespace minlex {
namespace {

// Every walk takes its n-th step before any takes the next, and those that fail are dropped without
// a branch, so the steps overlap. This is the portable form of batch::TextWalks.
template <Layout L>
void walk_together(const L layout, const char* text, std::span<const std::uint32_t> starts,
                   std::uint32_t* lengths) noexcept {
  // NOLINTBEGIN(*-member-init): lanes are written before they are read.
  std::array<State, batch::kChunk> states;
  std::array<std::uint32_t, batch::kChunk> places;
  // NOLINTEND(*-member-init)
  std::size_t live = 0;
  for (const std::uint32_t start : starts) {
    lengths[start] = 0;
    states[live] = layout.root();
    places[live++] = start;
  }
  for (unsigned depth = 0; depth < kShortWordBytes && live != 0; ++depth) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < live; ++i) {
      State state = states[i];
      const std::uint32_t place = places[i];
      const bool goes_on = try_step(layout, state, static_cast<std::uint8_t>(text[place + depth]));
      lengths[place] |= (both_hold(goes_on, layout.is_final(state)) ? 1U : 0U) << depth;
      states[kept] = state;
      places[kept] = place;
      kept += goes_on ? 1 : 0;
    }
    live = kept;
  }
  for (std::size_t i = 0; i < live; ++i) lengths[places[i]] |= kMayBeLonger;
}

}  // namespace

void find_short_words(const Dictionary& dictionary, const char* text,
                      std::span<const std::uint32_t> starts, std::uint32_t* lengths) noexcept {
  const NarrowLayout* const narrow = detail::image_of(dictionary)->narrow();
  const batch::VectorKernel* const kernel = batch::fastest_kernel();
  while (!starts.empty()) {
    const auto chunk = starts.first(std::min(starts.size(), batch::kChunk));
    starts = starts.subspan(chunk.size());
    if (narrow != nullptr && kernel != nullptr) {
      kernel->walk_text(narrow->unit_array(), text, chunk, lengths);
    } else {
      visit_layout(dictionary,
                   [&](const auto& layout) { walk_together(layout, text, chunk, lengths); });
    }
  }
}

}  // namespace minlex
