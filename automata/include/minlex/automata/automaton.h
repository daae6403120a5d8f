#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "minlex/budget.h"
#include "minlex/error.h"

// No function in this library recurses, so a large input cannot overflow the stack. In the
// comments, n is the number of states and m the number of arcs (transitions). A state is dead if no
// word is accepted from it. Unless a function says otherwise, the automaton that it returns has no
// unreachable state and no dead state.
namespace minlex::automata {

using State = std::uint32_t;
using Symbol = std::uint32_t;
using Word = std::vector<Symbol>;

// Stands for "no state".
inline constexpr State kNone = UINT32_MAX;
inline constexpr Symbol kEpsilon = 0;

struct Arc {
  Symbol symbol;
  State target;

  friend auto operator<=>(const Arc&, const Arc&) = default;
};

// The resources that a construction may use. A construction that exceeds one throws kLimit.
struct Limits {
  std::uint64_t max_states = 10'000'000;
  // Bounds the construction's tables. While a table grows, the process may briefly hold up to twice
  // as much.
  std::uint64_t max_bytes = std::uint64_t{1} << 30U;
  Budget* work = nullptr;  // If null, the work is not bounded.

  static constexpr Limits none() noexcept { return {UINT64_MAX, UINT64_MAX}; }
};

namespace detail {

// An automaton in compressed sparse row form: the arcs of state s are arcs[starts[s]] up to, but
// not including, arcs[starts[s + 1]]. The code that fills it must keep each state's arcs, and the
// initial states, sorted and distinct.
struct MINLEX_EXPORT Rows {
  std::vector<std::uint32_t> starts{0};
  std::vector<Arc> arcs;
  std::vector<std::uint8_t> is_final;
  std::vector<State> initial;

  // Adds a state, whose arcs are those appended to `arcs` since the last call.
  void end_state(bool accepts);
  std::size_t bytes() const noexcept;
  bool operator==(const Rows&) const = default;
};

}  // namespace detail

// An automaton with any number of initial states, and arcs that may read ε. States are numbered
// from 0. It is immutable, so copies are cheap and threads may share one.
class MINLEX_EXPORT Nfa {
 public:
  // Makes an automaton that has no state and accepts nothing.
  Nfa() : Nfa(detail::Rows()) {}
  explicit Nfa(detail::Rows rows) : rows_(std::make_shared<const detail::Rows>(std::move(rows))) {}
  // A move copies, so that no automaton is ever left unusable.
  Nfa(const Nfa&) = default;
  Nfa& operator=(const Nfa&) = default;
  ~Nfa() = default;

  State size() const noexcept { return static_cast<State>(rows_->is_final.size()); }
  std::size_t arc_count() const noexcept { return rows_->arcs.size(); }
  // Returns the initial states in increasing order.
  std::span<const State> initial() const noexcept { return rows_->initial; }
  bool is_final(State state) const noexcept { return rows_->is_final[state] != 0; }
  // Returns the state's outgoing arcs, sorted by symbol and then by target.
  std::span<const Arc> arcs(State state) const noexcept {
    const Arc* all = rows_->arcs.data();
    return {all + rows_->starts[state], all + rows_->starts[state + 1]};
  }
  std::span<const Arc> arcs(State state, Symbol symbol) const noexcept;

  // Returns the symbols on the arcs, without ε, in increasing order.
  std::vector<Symbol> alphabet() const;
  bool has_epsilon() const noexcept;
  bool is_deterministic() const noexcept;

  // Compares the structure, including the numbering of the states, and not the language.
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

  // start() and next() return kNone if there is no such state. next() also takes kNone as `state`.
  State start() const noexcept { return initial().empty() ? kNone : initial().front(); }
  State next(State state, Symbol symbol) const noexcept;
};

// Builds an Nfa from states and arcs given in any order. A repeated arc counts once. Passing a
// state that has not been added throws kInvalidArgument.
class MINLEX_EXPORT Builder {
 public:
  explicit Builder(const Limits& limits = Limits::none()) : limits_(limits) {}

  State add_state(bool is_final = false);
  // Adds `count` states with consecutive numbers, and returns the first number.
  State add_states(std::size_t count);
  void add_arc(State source, Symbol symbol, State target);
  void add_initial(State state);
  void set_final(State state);

  State size() const noexcept { return static_cast<State>(rows_.is_final.size()); }
  // Returns exactly what was added, including unreachable and dead states, and leaves the builder
  // empty.
  Nfa build();

 private:
  void check(State state) const;

  Limits limits_;
  detail::Rows rows_;
  std::vector<State> sources_;  // The source state of each arc in rows_.arcs.
};

}  // namespace minlex::automata
