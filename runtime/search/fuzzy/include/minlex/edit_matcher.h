#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "minlex/budget.h"
#include "minlex/matches.h"

namespace minlex {

// A Matcher for the words within an edit distance of a query, or for those with such a prefix.
//
// It keeps one row of the table of distances, cut to the band around the diagonal, as bits: after
// i characters, bit b of within[e] says that the query's first i + b - k are at most e edits away.
// A step costs O(k), whatever the query's length.
class MINLEX_EXPORT EditMatcher {
 public:
  enum class Extent : std::uint8_t { kWholeWord, kPrefix };

  // Its members are not public API.
  struct State {
    std::array<std::uint16_t, kMaxDistance + 1> within{};
    // The same, for the places that the second half of a transposition would reach.
    std::array<std::uint16_t, kMaxDistance + 1> half_swapped{};
    std::uint32_t characters = 0;
    std::array<char, 4> pending{};  // The start of a character.
    std::uint8_t pending_size = 0;
    bool has_matched = false;  // A prefix.
  };

  // The query must be normalized as the words are. Each step is spent from `work`, if that is set.
  EditMatcher(std::string_view query, const Tolerance& tolerance,
              Extent extent = Extent::kWholeWord, Budget* work = nullptr);

  // Throws if the distance is too large.
  static void check(const Tolerance& tolerance);

  State start() const;
  State step(State state, std::uint8_t byte) const {
    if (work_ != nullptr) work_->spend(1);
    if (state.has_matched) return state;
    if (byte < 0x80 && state.pending_size == 0) {
      read(state, byte);
    } else {
      read_part(state, static_cast<char>(byte));
    }
    return state;
  }
  bool accepts(const State& state) const { return distance(state) <= k_; }
  bool can_match(const State& state) const noexcept {
    return state.has_matched || state.within[k_] != 0;
  }

  // Over the tolerance's distance, it is just that plus one.
  unsigned distance(State state) const;

 private:
  void read(State& state, char32_t c) const {
    if (is_folding_) return read_folded(state, c);
    advance(state, c);
  }
  void read_folded(State& state, char32_t c) const;
  void read_part(State& state, char byte) const;
  void read_pending(State& state) const;
  void advance(State& state, char32_t c) const noexcept;
  unsigned distance_so_far(const State& state) const noexcept;
  template <typename Use>
  void fold(char32_t c, const Use& use) const;

  Tolerance tolerance_;
  unsigned k_;
  Extent extent_;
  bool is_folding_;
  Budget* work_;
  std::size_t length_ = 0;
  std::u32string padded_;  // The query, after k places that match nothing and before more.
};

}  // namespace minlex
