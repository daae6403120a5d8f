#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>

// Matchers say which words a search wants. <minlex/traversal.h> runs them, and there are two more
// in <minlex/edit_matcher.h> and <minlex/grep.h>. examples/cpp/own_matcher.cc writes a new one.
namespace minlex {

// A deterministic automaton over bytes, which a search runs in step with a graph. A State is a
// small value that can be copied and made by default; the search keeps one for each byte of a path.
template <typename M>
concept Matcher = requires(M matcher, typename M::State state, std::uint8_t byte) {
  { matcher.start() } -> std::same_as<typename M::State>;
  { matcher.step(state, byte) } -> std::same_as<typename M::State>;
  // Whether the bytes so far are a match.
  { matcher.accepts(state) } -> std::same_as<bool>;
  // False if neither the bytes so far nor any continuation is a match. The search then skips all
  // the words below, which is what makes it fast. It is always safe to answer true.
  { matcher.can_match(state) } -> std::same_as<bool>;
};

// A matcher whose states are numbers into a cache. Equal numbers have equal futures, until forget()
// empties the cache of all but the given states, which it renumbers. That lets a search remember
// where it found nothing, and so leave a cycle that holds no match.
template <typename M>
concept CachingMatcher = Matcher<M> && requires(M matcher, std::span<std::uint32_t* const> kept) {
  { matcher.is_full() } -> std::same_as<bool>;
  matcher.forget(kept);
};

// Every word.
struct AnyWord {
  struct State {};
  static State start() noexcept { return {}; }
  static State step(State /*state*/, std::uint8_t /*byte*/) noexcept { return {}; }
  static bool accepts(State /*state*/) noexcept { return true; }
  static bool can_match(State /*state*/) noexcept { return true; }
};

// The words that start with a prefix.
class StartsWith {
 public:
  // How many bytes of the prefix have been read, or kMismatch.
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

// The words that sort before a bound.
class WordsBelow {
 public:
  // How many bytes have equalled the bound's, or kBelow. The bound's size means "not below".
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

// The product of two matchers. both(), either() and except() make one.
template <Combination kHow, Matcher A, Matcher B>
class Combined {
 public:
  struct State {
    typename A::State first{};
    typename B::State second{};
  };

  Combined(A first, B second) : first_(std::move(first)), second_(std::move(second)) {}

  State start() { return {first_.start(), second_.start()}; }
  // A side that can no longer match is left where it is.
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

// The words that both matchers accept.
template <Matcher A, Matcher B>
Combined<Combination::kBoth, A, B> both(A first, B second) {
  return {std::move(first), std::move(second)};
}

// The words that at least one of them accepts.
template <Matcher A, Matcher B>
Combined<Combination::kEither, A, B> either(A first, B second) {
  return {std::move(first), std::move(second)};
}

// The words that the first accepts and the second does not.
template <Matcher A, Matcher B>
Combined<Combination::kOnlyFirst, A, B> except(A first, B second) {
  return {std::move(first), std::move(second)};
}

}  // namespace minlex
