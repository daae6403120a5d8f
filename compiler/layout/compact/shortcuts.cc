#include "compiler/layout/compact/shortcuts.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <tuple>

#include "compiler/layout/compact/arc_stream.h"

namespace minlex::compact {
namespace {

constexpr std::size_t kArcsPerSlot = 96;  // The table then takes about a fortieth of the file.
constexpr std::size_t kMostSlots = 1 << 16;

}  // namespace

Shortcuts::Shortcuts(const detail::StateTable& states, const ArcFrequencies& frequencies,
                     const Phrases& phrases)
    : slots_(std::bit_floor(std::clamp<std::size_t>(
          (states.transition_count() - phrases.hidden_count()) / kArcsPerSlot, 4, kMostSlots))) {
  const auto keep_most_frequent = [&] {
    std::ranges::sort(candidates_, std::greater(), [](const Candidate& one) {
      return std::tuple(one.frequency, one.source, std::uint8_t{one.arc.label});
    });
    candidates_.resize(std::min(candidates_.size(), 4 * slots_));
  };
  double floor = 0;
  for (StateId state = 0; state < states.size(); ++state) {
    if (phrases.hides(state)) continue;
    auto arcs = states.view(state).transitions;
    if (phrases.starting_at(state) != nullptr) arcs.drop_back();
    for (const Transition& arc : arcs) {
      if (frequencies.of(state, arc) > floor)
        candidates_.push_back({frequencies.of(state, arc), state, arc});
    }
    if (candidates_.size() < 8 * slots_) continue;
    keep_most_frequent();
    floor = candidates_.back().frequency;
  }
  keep_most_frequent();
  if (candidates_.size() >= slots_) threshold_ = candidates_[slots_ / 2].frequency;
}

Shortcuts::Table Shortcuts::table(const ArcStream& stream) const {
  assert(std::has_single_bit(slots_));
  const unsigned slot_bits = width_of(slots_) - 1;
  const unsigned entry_bits =
      (2 * stream.target_bits()) + 8 - std::min(slot_bits, stream.target_bits());
  // If an entry does not fit 64 bits, the file gets a table with one unused entry.
  if (entry_bits > 64) return {1, {0}};
  Table table{(entry_bits + 7) / 8, std::vector<std::uint64_t>(slots_)};
  for (const Candidate& one : candidates_) {
    const std::uint64_t position = stream.target_of(one.source) >> 1U;
    std::uint64_t& entry = table.entries[format::shortcut_slot(position, one.arc.label) % slots_];
    if (entry != 0) continue;
    entry = (format::shortcut_tag(position >> slot_bits, one.arc.label) << stream.target_bits()) |
            stream.target_of(one.arc.target);
  }
  return table;
}

}  // namespace minlex::compact
