#include "compiler/layout/compact/target_lists.h"

#include <algorithm>
#include <utility>

namespace minlex::compact {
namespace {

constexpr std::size_t kMostEntries = 1'800'000;

}  // namespace

TargetLists::TargetLists(const std::vector<std::uint8_t>& in_degrees, unsigned fewest_arcs)
    : in_degrees_(in_degrees) {
  std::array<std::size_t, 256> states{};
  for (const std::uint8_t in_degree : in_degrees) ++states[in_degree];
  // Lower the threshold as far as the number of entries allows.
  for (std::size_t taken = states[least_in_degree_];
       least_in_degree_ > fewest_arcs &&
       taken + states[least_in_degree_ - 1] <= kMostEntries / 2;) {
    taken += states[--least_in_degree_];
  }
}

TargetLists::Entry* TargetLists::find(const Transition& arc, bool is_needed) {
  if (!is_needed && in_degrees_[arc.target] < least_in_degree_) return nullptr;
  const std::uint64_t key = (std::uint64_t{arc.target} << 8U) | arc.label;
  if (is_needed || entries_.size() < kMostEntries) return &entries_[key];
  const auto found = entries_.find(key);
  return found == entries_.end() ? nullptr : &found->second;
}

void TargetLists::revise(unsigned entry_bits) {
  std::vector<std::pair<std::uint32_t, std::uint64_t>> kept;
  for (auto& [key, entry] : entries_) {
    if (entry.saved_bits > entry_bits) kept.emplace_back(~entry.uses, key);
    entry = {};
  }
  std::ranges::sort(kept);
  lists_ = {};
  for (const auto& [rarity, key] : kept) {
    std::vector<StateId>& list = lists_[key & 0xFFU];
    entries_[key].place = static_cast<std::uint32_t>(list.size());
    list.push_back(static_cast<StateId>(key >> 8U));
  }
}

}  // namespace minlex::compact
