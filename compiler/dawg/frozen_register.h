#pragma once

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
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
    if (!view.transitions.empty()) {
      assert(view.transitions.back().target < states_.size());
      const StateId after_target = view.transitions.back().target + 1;
      if (after_target == states_.size()) return states_.append(view);
      if (states_.view(after_target) == view) return after_target;
    }
    if (hashed_ >= slots_.size() / 8 * 5 || states_.size() >= id_mask_) [[unlikely]]
      rebuild();
    const std::uint64_t hash = view.hash();
    std::size_t index = hash & (slots_.size() - 1);
    assert(hashed_ < slots_.size());  // An empty slot ends the probing.
    for (; slots_[index] != kEmpty; index = (index + 1) & (slots_.size() - 1)) {
      const StateId id = slots_[index] ^ tag_of(hash);
      if (id <= id_mask_ && states_.view(id) == view) return id;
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

  // Rehashes from the state table and not from the old slots, so that those can be freed first.
  [[gnu::noinline]] void rebuild() {
    release_memory();
    slots_.resize(std::bit_ceil(std::max<std::size_t>(2 * hashed_, 4096)), kEmpty);
    id_mask_ = static_cast<std::uint32_t>(std::min<std::uint64_t>(
        std::bit_ceil(std::max<std::uint64_t>(2 * states_.size(), 1 << 20)) - 1, UINT32_MAX));
    for (StateId id = 0; id < states_.size(); ++id) {
      const StateView view = states_.view(id);
      if (!view.transitions.empty() && view.transitions.back().target + 1 == id) continue;
      const std::uint64_t hash = view.hash();
      std::size_t index = hash & (slots_.size() - 1);
      while (slots_[index] != kEmpty) index = (index + 1) & (slots_.size() - 1);
      slots_[index] = tag_of(hash) | id;
    }
  }

  detail::StateTable& states_;
  JobVector<std::uint32_t> slots_;
  std::size_t hashed_ = 0;
  std::uint32_t id_mask_ = 0;
};

}  // namespace minlex
