#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "compiler/dawg/state_table.h"

namespace minlex::compact {

// The chains of one-arc states, spelt with strings that recur in them. A phrase starts on a
// state's last arc, and stands for the states just before that one in canonical order.
class Phrases {
 public:
  struct Phrase {
    std::uint32_t place = 0;  // In the list of its first byte.
    std::uint32_t size = 0;
  };

  Phrases(const detail::StateTable& states, const std::vector<std::uint8_t>& ways_in);

  bool hides(StateId state) const { return tokens_[state] == kHidden; }
  std::size_t hidden_count() const {
    return static_cast<std::size_t>(std::ranges::count(tokens_, kHidden));
  }
  // Null if the state's last arc is a plain one.
  const Phrase* starting_at(StateId state) const {
    return tokens_[state] == 0 ? nullptr : &phrases_[tokens_[state]];
  }

  // For each first byte, where the rest of each phrase starts in text(), above its size.
  const std::vector<std::uint32_t>& of(std::uint8_t label) const { return lists_[label]; }
  const std::string& text() const noexcept { return text_; }

 private:
  static constexpr std::uint32_t kHidden = UINT32_MAX;

  std::vector<std::uint32_t> tokens_;  // By state.
  std::vector<Phrase> phrases_;        // By token.
  std::array<std::vector<std::uint32_t>, 256> lists_;
  std::string text_;
};

}  // namespace minlex::compact
