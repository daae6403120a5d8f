#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "compiler/dawg/state_table.h"

namespace minlex {

// The register of the sorted algorithm, whose states are only ever appended to a table.
//
// A state that was appended right after its last target is found there, and is not hashed. That
// is most states, and nearly all in the chains of long words.
class FrozenRegister {
 public:
  explicit FrozenRegister(detail::StateTable& states) : states_(states) { rebuild(); }

  // The state equal to `view`, which is appended if there is none.
  StateId find_or_append(const StateView& view) {
    if (!view.transitions.empty()) {
      const StateId after_target = view.transitions.back().target + 1;
      if (after_target == states_.size()) return states_.append(view);
      if (states_.view(after_target) == view) return after_target;
    }
    if (hashed_ >= slots_.size() / 8 * 5 || states_.size() >= id_mask_) [[unlikely]]
      rebuild();
    const std::uint64_t hash = view.hash();
    std::size_t index = hash & (slots_.size() - 1);
    for (; slots_[index] != kEmpty; index = (index + 1) & (slots_.size() - 1)) {
      const StateId id = slots_[index] ^ tag_of(hash);
      if (id <= id_mask_ && states_.view(id) == view) return id;
    }
    const StateId id = states_.append(view);
    slots_[index] = tag_of(hash) | id;
    ++hashed_;
    return id;
  }

  void release_memory() { slots_ = std::vector<std::uint32_t>(); }

 private:
  // A slot is an id, below as many bits of the hash as there is room for.
  static constexpr std::uint32_t kEmpty = UINT32_MAX;

  std::uint32_t tag_of(std::uint64_t hash) const noexcept {
    return static_cast<std::uint32_t>(hash >> 32U) & ~id_mask_;
  }

  // From the table, in order, so the old slots can go first.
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
  std::vector<std::uint32_t> slots_;
  std::size_t hashed_ = 0;
  std::uint32_t id_mask_ = 0;
};

}  // namespace minlex
