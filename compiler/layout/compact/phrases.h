#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <string>
#include <vector>

#include "compiler/dawg/state_table.h"

namespace minlex::compact {

// Compresses the chains of one-arc states with phrases, which are strings that recur in the chains.
// A PhraseBook is learnt from a sample of about 2 MiB of the chains, and then parses every chain.
//
// A phrase of n bytes replaces the last arc of a state and the n - 1 chain states that follow it.
// These states are "hidden": they are not written. In canonical order they come just before the
// state at which the phrase starts.
class Phrases {
 public:
  struct Phrase {
    std::uint32_t place = 0;  // Its index in the list for its first byte.
    std::uint32_t size = 0;
  };

  // Has no phrases, for an automaton with this many states.
  explicit Phrases(std::size_t states) : tokens_(states) {}
  Phrases(const detail::StateTable& states, const std::vector<std::uint8_t>& in_degrees);

  bool hides(StateId state) const { return tokens_[state] == kHidden; }
  std::size_t hidden_count() const {
    return static_cast<std::size_t>(std::ranges::count(tokens_, kHidden));
  }
  // Returns the phrase that replaces the state's last arc, or null. The state must not be hidden.
  const Phrase* starting_at(StateId state) const {
    assert(!hides(state));
    return tokens_[state] == 0 ? nullptr : &phrases_[tokens_[state]];
  }

  // Returns the phrases that start with `label`, the most used first. Each entry locates the rest
  // of a phrase in text(): the size is in the low byte, and the start is above it.
  const std::vector<std::uint32_t>& of(std::uint8_t label) const { return lists_[label]; }
  const std::string& text() const noexcept { return text_; }

 private:
  static constexpr std::uint32_t kHidden = UINT32_MAX;

  // For each state, the phrase that starts there, 0 or kHidden.
  std::vector<std::uint32_t> tokens_;
  std::vector<Phrase> phrases_;  // By token.
  std::array<std::vector<std::uint32_t>, 256> lists_;
  std::string text_;
};

}  // namespace minlex::compact
