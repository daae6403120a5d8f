#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "minlex/automata/automaton.h"
#include "minlex/automata/regex.h"

namespace minlex::automata {

// A DFA over bytes that runs the subset construction on demand. A state is computed when it is
// first reached, and stays in a cache until the caller calls forget(). A cached step is one table
// lookup. Only one thread may use a LazyDfa at a time, and the Budget in its Limits must outlive
// it.
class MINLEX_EXPORT LazyDfa {
 public:
  // An opaque handle for a state of the DFA. It is valid until the next call of forget().
  using Position = std::uint32_t;
  // The dead state. From every other position, some word is accepted.
  static constexpr Position kDead = 0;

  // The automaton or the pattern must use Spelling::kBytes.
  explicit LazyDfa(const Nfa& nfa, const Limits& limits = {});
  explicit LazyDfa(const Regex& regex, const Limits& limits = {});
  // Shares the automaton of `model`, but has an empty cache and its own limits. This only reads the
  // model, so any number of threads may use one model at once.
  LazyDfa(const LazyDfa& model, const Limits& limits);
  LazyDfa(LazyDfa&& other) noexcept;
  LazyDfa& operator=(LazyDfa&& other) noexcept;
  ~LazyDfa();

  Position start();
  Position step(Position from, std::uint8_t byte) {
    const Position known = table_[(from >> 1U) + classes_[byte]];
    return known != kUnknown ? known : discover(from, classes_[byte]);
  }
  static bool accepts(Position position) noexcept { return (position & 1U) != 0; }

  // Estimates the memory that the underlying NFA takes, which excludes the cache.
  std::size_t automaton_bytes() const noexcept;
  std::size_t cached_bytes() const noexcept { return cached_bytes_; }
  // Empties the cache except for the positions in `kept`, which are updated in place.
  void forget(std::span<Position* const> kept);

 private:
  // Marks a transition in table_ that has not been computed yet.
  static constexpr Position kUnknown = UINT32_MAX;
  struct Source;

  void prepare(const Nfa& nfa, const Limits& limits);
  // Computes a transition that is not in the cache, and stores it there.
  Position discover(Position from, std::uint8_t byte_class);
  Position position_of(std::span<const State> subset);

  // Maps each byte to its class, which is a column of table_. The automaton cannot tell the bytes
  // of one class apart.
  std::array<std::uint8_t, 256> classes_{};
  std::vector<Symbol> representatives_;  // The symbol of one byte from each class.
  std::vector<Position> table_;          // The transitions, one row for each cached state.
  std::size_t cached_bytes_ = 0;
  std::unique_ptr<Source> source_;
};

}  // namespace minlex::automata
