#include "compiler/layout/compact/shortcuts.h"

#include <algorithm>
#include <bit>
#include <tuple>

#include "compiler/layout/compact/arc_stream.h"

namespace minlex::compact {
namespace {

constexpr std::size_t kArcsASlot = 96;  // The table then takes about a fortieth of the file.
constexpr std::size_t kMostSlots = 1 << 16;

}  // namespace

Shortcuts::Shortcuts(const detail::StateTable& states, const Traffic& traffic,
                     const Phrases& phrases)
    : slots_(std::bit_floor(std::clamp<std::size_t>(
          (states.transition_count() - phrases.hidden_count()) / kArcsASlot, 4, kMostSlots))) {
  const auto keep_busiest = [&] {
    std::ranges::sort(busiest_, std::greater(), [](const Candidate& one) {
      return std::tuple(one.traffic, one.source, std::uint8_t{one.arc.label});
    });
    busiest_.resize(std::min(busiest_.size(), 4 * slots_));
  };
  double floor = 0;
  for (StateId state = 0; state < states.size(); ++state) {
    if (phrases.hides(state)) continue;
    auto arcs = states.view(state).transitions;
    if (phrases.starting_at(state) != nullptr) arcs = arcs.first(arcs.size() - 1);
    for (const Transition& arc : arcs) {
      if (traffic.of(state, arc) > floor) busiest_.push_back({traffic.of(state, arc), state, arc});
    }
    if (busiest_.size() < 8 * slots_) continue;
    keep_busiest();
    floor = busiest_.back().traffic;
  }
  keep_busiest();
  if (busiest_.size() >= slots_) least_traffic_ = busiest_[slots_ / 2].traffic;
}

Shortcuts::Table Shortcuts::table(const ArcStream& stream) const {
  const unsigned slot_bits = width_of(slots_) - 1;
  const unsigned entry_bits =
      (2 * stream.target_bits()) + 8 - std::min(slot_bits, stream.target_bits());
  if (entry_bits > 64) return {1, {0}};
  Table table{(entry_bits + 7) / 8, std::vector<std::uint64_t>(slots_)};
  for (const Candidate& one : busiest_) {
    const std::uint64_t position = stream.target_of(one.source) >> 1U;
    std::uint64_t& entry = table.entries[format::shortcut_slot(position, one.arc.label) % slots_];
    if (entry != 0) continue;
    entry = (format::shortcut_tag(position >> slot_bits, one.arc.label) << stream.target_bits()) |
            stream.target_of(one.arc.target);
  }
  return table;
}

}  // namespace minlex::compact
