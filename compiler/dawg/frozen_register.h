#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/system/internal/job_memory.h"
#include "compiler/dawg/state_table.h"

namespace minlex {

// The register of the sorted algorithm, which finds a frozen state by its content in expected
// constant time for each arc. States are only ever appended, so it is a hash table of ids with
// linear probing and no deletion.
//
// A state that was appended right after the target of its last arc can be found at that position,
// so it is left out of the hash table. This holds for most states, and for nearly all in the chains
// of long words.
class FrozenRegister {
 public:
  explicit FrozenRegister(detail::StateTable& states) : states_(states) { rebuild(); }

  // Returns the state equal to `view`, and appends it if there is none. Its targets must be in the
  // table already.
  StateId find_or_append(const StateView& view) {
    const StateId after_target = view.transitions.empty() ? 0 : view.transitions.back().target + 1;
    assert(after_target <= states_.size());
    if (after_target == states_.size() && after_target != 0) return states_.append(view);
    if (hashed_ >= slots_.size() / 8 * 5) [[unlikely]]
      rebuild();
    if (states_.size() >= id_mask_) [[unlikely]]
      widen_ids();

    const std::uint64_t hash = view.hash();
    std::size_t index = hash & (slots_.size() - 1);
    __builtin_prefetch(&slots_[index]);
    if (after_target != 0 && states_.holds(after_target, view)) return after_target;
    assert(hashed_ < slots_.size());  // An empty slot ends the probing.
    for (; slots_[index] != kEmpty; index = (index + 1) & (slots_.size() - 1)) {
      const StateId id = slots_[index] ^ tag_of(hash);
      if (id <= id_mask_ && states_.holds(id, view)) return id;
    }
    const StateId id = states_.append(view);
    assert(id <= id_mask_);
    slots_[index] = tag_of(hash) | id;
    ++hashed_;
    return id;
  }

  void release_memory() { slots_ = JobVector<std::uint32_t>(); }

 private:
  // A slot holds an id in the bits of `id_mask_`. Its other bits hold a tag taken from the hash,
  // which rules out most unequal states without reading them.
  static constexpr std::uint32_t kEmpty = UINT32_MAX;

  std::uint32_t tag_of(std::uint64_t hash) const noexcept {
    return static_cast<std::uint32_t>(hash >> 32U) & ~id_mask_;
  }

  // Takes bits from the tags, so that the ids have room to double.
  [[gnu::noinline]] void widen_ids() {
    const std::uint32_t old_mask = id_mask_;
    id_mask_ = static_cast<std::uint32_t>(
        std::min<std::uint64_t>(std::bit_ceil(2 * (states_.size() + 1)) - 1, UINT32_MAX));
    for (std::uint32_t& slot : slots_) slot &= slot == kEmpty ? kEmpty : old_mask | ~id_mask_;
  }

  // Rehashes from the state table and not from the old slots, so that those can be freed first. The
  // states go in by groups, whose slots are prefetched.
  [[gnu::noinline]] void rebuild() {
    release_memory();
    if (states_.size() >= id_mask_) widen_ids();
    slots_.resize(std::bit_ceil(std::max<std::size_t>(2 * hashed_, 4096)), kEmpty);
    const std::size_t mask = slots_.size() - 1;
    std::array<std::pair<std::uint64_t, StateId>, 32> group;
    for (StateId id = 0; id < states_.size();) {
      std::size_t count = 0;
      for (; count < group.size() && id < states_.size(); ++id) {
        if (states_.is_link(id)) continue;
        const StateView view = states_.node(states_.node_of(id));
        if (!view.transitions.empty() && view.transitions.back().target + 1 == id) continue;
        group[count] = {view.hash(), id};
        __builtin_prefetch(&slots_[group[count++].first & mask]);
      }
      for (const auto& [hash, state] : std::span(group).first(count)) {
        std::size_t index = hash & mask;
        while (slots_[index] != kEmpty) index = (index + 1) & mask;
        slots_[index] = tag_of(hash) | state;
      }
    }
  }

  detail::StateTable& states_;
  JobVector<std::uint32_t> slots_;
  std::size_t hashed_ = 0;
  std::uint32_t id_mask_ = (1U << 20U) - 1;
};

}  // namespace minlex
