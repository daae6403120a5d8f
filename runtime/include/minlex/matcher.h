#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace minlex {

// A deterministic filter over bytes, which a Traversal runs in step with a layout.
template <typename M>
concept Matcher = requires(M matcher, typename M::State state, std::uint8_t byte) {
  { matcher.start() } -> std::same_as<typename M::State>;
  { matcher.step(state, byte) } -> std::same_as<typename M::State>;
  { matcher.accepts(state) } -> std::same_as<bool>;
  // False prunes: neither the bytes so far nor any continuation is accepted.
  { matcher.can_match(state) } -> std::same_as<bool>;
};

// One whose states are numbers into a cache. Equal numbers have equal futures, until forget() has
// emptied the cache of all but the given states, which it renumbers.
template <typename M>
concept CachingMatcher = Matcher<M> && requires(M matcher, std::span<std::uint32_t* const> kept) {
  { matcher.is_full() } -> std::same_as<bool>;
  matcher.forget(kept);
};

struct AnyWord {
  struct State {};
  static State start() noexcept { return {}; }
  static State step(State /*state*/, std::uint8_t /*byte*/) noexcept { return {}; }
  static bool accepts(State /*state*/) noexcept { return true; }
  static bool can_match(State /*state*/) noexcept { return true; }
};

// The words that sort before a bound.
class WordsBelow {
 public:
  // How many bytes equal the bound's so far, or kBelow. All of them: not below.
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

}  // namespace minlex
