#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "minlex/budget.h"
#include "minlex/error.h"

// Nothing in this library recurses. In its comments, n is the states and m the arcs. A result has
// no unreachable state and no dead one, from which nothing is accepted, unless it says otherwise.
namespace minlex::automata {

using State = std::uint32_t;
using Symbol = std::uint32_t;
using Word = std::vector<Symbol>;

inline constexpr State kNone = UINT32_MAX;
inline constexpr Symbol kEpsilon = 0;

struct Arc {
  Symbol symbol;
  State target;

  friend auto operator<=>(const Arc&, const Arc&) = default;
};

// What a construction that can blow up may use. Past any of them it throws kLimit.
struct Limits {
  std::uint64_t max_states = 10'000'000;
  // Of its tables. While one of them grows, the process may briefly hold up to twice as much.
  std::uint64_t max_bytes = std::uint64_t{1} << 30U;
  Budget* work = nullptr;

  static constexpr Limits none() noexcept { return {UINT64_MAX, UINT64_MAX}; }
};

namespace detail {

// Each state's arcs, one state after another. Whoever fills it keeps them sorted and distinct.
struct MINLEX_EXPORT Rows {
  std::vector<std::uint32_t> starts{0};
  std::vector<Arc> arcs;
  std::vector<std::uint8_t> is_final;
  std::vector<State> initial;

  // Makes the arcs added since the last call a state.
  void end_state(bool accepts);
  std::size_t bytes() const noexcept;
  bool operator==(const Rows&) const = default;
};

}  // namespace detail

// An automaton with any number of initial states, and arcs that may read ε. States are numbered
// from 0. It is immutable, so copies are cheap and threads may share one.
class MINLEX_EXPORT Nfa {
 public:
  // Has no state, and accepts nothing.
  Nfa() : Nfa(detail::Rows()) {}
  explicit Nfa(detail::Rows rows) : rows_(std::make_shared<const detail::Rows>(std::move(rows))) {}
  // A move copies, so that no automaton is ever left unusable.
  Nfa(const Nfa&) = default;
  Nfa& operator=(const Nfa&) = default;
  ~Nfa() = default;

  State size() const noexcept { return static_cast<State>(rows_->is_final.size()); }
  std::size_t arc_count() const noexcept { return rows_->arcs.size(); }
  // In increasing order.
  std::span<const State> initial() const noexcept { return rows_->initial; }
  bool is_final(State state) const noexcept { return rows_->is_final[state] != 0; }
  // By symbol, then by target.
  std::span<const Arc> arcs(State state) const noexcept {
    const Arc* all = rows_->arcs.data();
    return {all + rows_->starts[state], all + rows_->starts[state + 1]};
  }
  std::span<const Arc> arcs(State state, Symbol symbol) const noexcept;

  // The symbols on its arcs, without ε, in increasing order.
  std::vector<Symbol> alphabet() const;
  bool has_epsilon() const noexcept;
  bool is_deterministic() const noexcept;

  // The same states with the same numbers.
  bool operator==(const Nfa& other) const { return *rows_ == *other.rows_; }

 private:
  std::shared_ptr<const detail::Rows> rows_;
};

// An Nfa with at most one initial state, no ε, and at most one arc for a state and a symbol.
class MINLEX_EXPORT Dfa : public Nfa {
 public:
  Dfa() = default;
  // Throws kInvalidArgument unless `nfa` is deterministic.
  explicit Dfa(const Nfa& nfa);
  explicit Dfa(detail::Rows rows) : Nfa(std::move(rows)) {}

  // Both give kNone if there is no such state.
  State start() const noexcept { return initial().empty() ? kNone : initial().front(); }
  State next(State state, Symbol symbol) const noexcept;
};

// Takes states and arcs in any order. Repeats count once. Naming a state that has not been added
// throws kInvalidArgument.
class MINLEX_EXPORT Builder {
 public:
  explicit Builder(const Limits& limits = Limits::none()) : limits_(limits) {}

  State add_state(bool is_final = false);
  // Returns the first of them.
  State add_states(std::size_t count);
  void add_arc(State source, Symbol symbol, State target);
  void add_initial(State state);
  void set_final(State state);

  State size() const noexcept { return static_cast<State>(rows_.is_final.size()); }
  // Gives exactly what was added, dead states too, and leaves the builder empty.
  Nfa build();

 private:
  void check(State state) const;

  Limits limits_;
  detail::Rows rows_;
  std::vector<State> sources_;
};

}  // namespace minlex::automata
