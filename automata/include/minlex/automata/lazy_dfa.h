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

// A DFA over bytes whose states are made when they are first reached, and forgotten when the caller
// says so. For one thread at a time. The work limit must outlive it.
class MINLEX_EXPORT LazyDfa {
 public:
  // Opaque, and valid until forget().
  using Position = std::uint32_t;
  // Where no word goes on from. Every other position leads to some word.
  static constexpr Position kDead = 0;

  // The symbols must be spelt as bytes.
  explicit LazyDfa(const Nfa& nfa, const Limits& limits = {});
  explicit LazyDfa(const Regex& regex, const Limits& limits = {});
  // The automaton of `model`, which it shares, with an empty cache and other limits. This only
  // reads the model, so any number of threads may use one at once.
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

  // About how much memory the automaton takes, without the cache.
  std::size_t automaton_bytes() const noexcept;
  std::size_t cached_bytes() const noexcept { return cached_bytes_; }
  // Empties the cache, but for these positions, which it updates.
  void forget(std::span<Position* const> kept);

 private:
  static constexpr Position kUnknown = UINT32_MAX;
  struct Source;

  void prepare(const Nfa& nfa, const Limits& limits);
  Position discover(Position from, std::uint8_t byte_class);
  Position position_of(std::span<const State> subset);

  // Bytes that the automaton cannot tell apart share a column.
  std::array<std::uint8_t, 256> classes_{};
  std::vector<Symbol> representatives_;
  std::vector<Position> table_;
  std::size_t cached_bytes_ = 0;
  std::unique_ptr<Source> source_;
};

}  // namespace minlex::automata
