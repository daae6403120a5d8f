#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace minlex {

using StateId = std::uint32_t;
inline constexpr StateId kNoState = UINT32_MAX;

// The struct is packed because transitions take most of a builder's memory.
struct [[gnu::packed]] Transition {
  StateId target;
  std::uint8_t label;
};

// The content of a state: its transitions and whether it accepts. If no two of the targets are
// equivalent, two states are equivalent exactly when their views are equal.
struct StateView {
  std::span<const Transition> transitions;  // In label order.
  bool is_final = false;

  std::uint64_t hash() const noexcept {
    std::uint64_t hash = is_final ? 0x2545F4914F6CDD1DU : 0x6A09E667F3BCC909U;
    for (const Transition& transition : transitions) {
      const std::uint64_t bits = (std::uint64_t{transition.target} << 8U) | transition.label;
      const auto product = static_cast<__uint128_t>(hash ^ bits) * 0x9E3779B97F4A7C15U;
      hash = static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64U);
    }
    return hash;
  }

  bool operator==(const StateView& other) const noexcept {
    if (transitions.size() != other.transitions.size() || is_final != other.is_final) return false;
    for (std::size_t i = 0; i < transitions.size(); ++i) {
      if (transitions[i].target != other.transitions[i].target ||
          transitions[i].label != other.transitions[i].label) {
        return false;
      }
    }
    return true;
  }
};

}  // namespace minlex
