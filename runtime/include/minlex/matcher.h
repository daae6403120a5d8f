#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>

// A matcher selects the words that a search returns. <minlex/traversal.h> runs matchers, and
// <minlex/edit_matcher.h> and <minlex/grep.h> define two more. examples/cpp/own_matcher.cc shows
// how to write one.
namespace minlex {

// A deterministic automaton over bytes, which a search runs in step with a graph. Its State must be
// small, copyable and default-constructible, because the search keeps one for each byte of the
// current path.
template <typename M>
concept Matcher = requires(M matcher, typename M::State state, std::uint8_t byte) {
  { matcher.start() } -> std::same_as<typename M::State>;
  { matcher.step(state, byte) } -> std::same_as<typename M::State>;
  // Returns whether the bytes read so far are a match.
  { matcher.accepts(state) } -> std::same_as<bool>;
  // Returns false if neither the bytes read so far nor any continuation of them is a match. The
  // search then skips every word with this prefix, which is what makes it fast. Returning true is
  // always safe.
  { matcher.can_match(state) } -> std::same_as<bool>;
};

// A matcher whose states are 32-bit indexes into a cache. Equal indexes accept the same
// continuations, so a search can remember where it found nothing, and can leave a cycle that holds
// no match. When is_full() returns true, the search calls forget(kept), which drops all states
// except those in `kept` and renumbers those in place.
template <typename M>
concept CachingMatcher = Matcher<M> && requires(M matcher, std::span<std::uint32_t* const> kept) {
  { matcher.is_full() } -> std::same_as<bool>;
  matcher.forget(kept);
};

// Matches every word.
struct AnyWord {
  struct State {};
  static State start() noexcept { return {}; }
  static State step(State /*state*/, std::uint8_t /*byte*/) noexcept { return {}; }
  static bool accepts(State /*state*/) noexcept { return true; }
  static bool can_match(State /*state*/) noexcept { return true; }
};

// Matches the words that start with a prefix.
class StartsWith {
 public:
  // The number of bytes of the prefix that have been read, or kMismatch.
  using State = std::size_t;

  explicit StartsWith(std::string_view prefix) : prefix_(prefix) {}

  static State start() noexcept { return 0; }
  State step(State state, std::uint8_t byte) const noexcept {
    if (state >= prefix_.size()) return state;
    return byte == static_cast<std::uint8_t>(prefix_[state]) ? state + 1 : kMismatch;
  }
  bool accepts(State state) const noexcept { return state == prefix_.size(); }
  static bool can_match(State state) noexcept { return state != kMismatch; }

 private:
  static constexpr State kMismatch = std::string::npos;

  std::string prefix_;
};

// Matches the words that sort before a bound.
class WordsBelow {
 public:
  // The number of leading bytes that equal the bound's, or kBelow once a byte was smaller. The
  // bound's size means that the word does not sort before the bound.
  using State = std::size_t;

  explicit WordsBelow(std::string_view bound) : bound_(bound) {}

  static State start() noexcept { return 0; }
  State step(State state, std::uint8_t byte) const noexcept {
    if (state >= bound_.size()) return state;
    const auto bound_byte = static_cast<std::uint8_t>(bound_[state]);
    if (byte == bound_byte) return state + 1;
    return byte < bound_byte ? kBelow : bound_.size();
  }
  bool accepts(State state) const noexcept { return can_match(state); }
  bool can_match(State state) const noexcept { return state != bound_.size(); }

 private:
  static constexpr State kBelow = std::string::npos;

  std::string bound_;
};

enum class Combination : std::uint8_t { kBoth, kEither, kOnlyFirst };

// The product automaton of two matchers. Make one with both(), either() or except().
template <Combination kHow, Matcher A, Matcher B>
class Combined {
 public:
  struct State {
    typename A::State first{};
    typename B::State second{};
  };

  Combined(A first, B second) : first_(std::move(first)), second_(std::move(second)) {}

  State start() { return {first_.start(), second_.start()}; }
  // A matcher that can no longer match is not stepped again.
  State step(State state, std::uint8_t byte) {
    if (first_.can_match(state.first)) state.first = first_.step(state.first, byte);
    if (second_.can_match(state.second)) state.second = second_.step(state.second, byte);
    return state;
  }
  bool accepts(const State& state) {
    const bool first = first_.can_match(state.first) && first_.accepts(state.first);
    const bool second = second_.can_match(state.second) && second_.accepts(state.second);
    if constexpr (kHow == Combination::kEither) return first || second;
    return first && second == (kHow == Combination::kBoth);
  }
  bool can_match(const State& state) {
    const bool first = first_.can_match(state.first);
    if constexpr (kHow == Combination::kEither) return first || second_.can_match(state.second);
    return first && (kHow == Combination::kOnlyFirst || second_.can_match(state.second));
  }

 private:
  A first_;
  B second_;
};

// Returns a matcher for the words that both matchers accept.
template <Matcher A, Matcher B>
Combined<Combination::kBoth, A, B> both(A first, B second) {
  return {std::move(first), std::move(second)};
}

// Returns a matcher for the words that at least one of the two matchers accepts.
template <Matcher A, Matcher B>
Combined<Combination::kEither, A, B> either(A first, B second) {
  return {std::move(first), std::move(second)};
}

// Returns a matcher for the words that `first` accepts and `second` does not.
template <Matcher A, Matcher B>
Combined<Combination::kOnlyFirst, A, B> except(A first, B second) {
  return {std::move(first), std::move(second)};
}

}  // namespace minlex
