#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "minlex/budget.h"
#include "minlex/matches.h"

namespace minlex {

// A Matcher for the words within edit distance k of a query, or for the words that have a prefix
// within that distance.
//
// A state is one row of the dynamic-programming table of edit distances, restricted to the band of
// 2k + 1 cells around the diagonal and stored as bit vectors. After i characters, bit b of
// within[e] is set if those characters are at most e edits from the query's first i + b - k
// characters. A step costs O(k), whatever the query's length.
class MINLEX_EXPORT EditMatcher {
 public:
  // Whether the query is compared with the whole word, or with each of the word's prefixes.
  enum class Extent : std::uint8_t { kWholeWord, kPrefix };

  // The members of a State are not public API.
  struct State {
    std::array<std::uint16_t, kMaxDistance + 1> within{};
    // Like `within`, for the cells that the next character reaches if it completes a transposition.
    std::array<std::uint16_t, kMaxDistance + 1> half_swapped{};
    std::uint32_t characters = 0;
    std::array<char, 4> pending{};  // The bytes of an incomplete UTF-8 character.
    std::uint8_t pending_size = 0;
    bool has_matched = false;  // With kPrefix: whether some prefix has already matched.
  };

  // `query` must be in the same normal form as the words. If `work` is not null, it must outlive
  // the matcher, and each step spends from it. Throws as check() does.
  EditMatcher(std::string_view query, const Tolerance& tolerance,
              Extent extent = Extent::kWholeWord, Budget* work = nullptr);

  // Throws kInvalidArgument if the tolerance's distance is greater than kMaxDistance.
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

  // Returns the edit distance between the query and the bytes read, or k + 1 if it is greater than
  // k. With kPrefix, returns 0 once a prefix has matched.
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

  Tolerance tolerance_;
  unsigned k_;
  Extent extent_;
  bool is_folding_;
  Budget* work_;
  std::size_t length_ = 0;  // The number of characters in the folded query.
  // The folded query, padded on both sides with characters that match nothing. The padding in front
  // is k characters long.
  std::u32string padded_;
};

}  // namespace minlex
