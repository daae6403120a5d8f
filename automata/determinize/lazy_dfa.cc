// The subset construction, run on demand. The transition table has a row for each subset reached so
// far and a column for each class of bytes. A known transition costs one lookup. An unknown one
// costs a step of the NFA from all states of the subset, and is then stored in the table.

#include "minlex/automata/lazy_dfa.h"

#include <bitset>
#include <cassert>

#include "automata/core/closure.h"
#include "automata/core/sequence_table.h"
#include "automata/regex/syntax.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {

// The NFA, and the subsets of its states that the rows of the table stand for.
struct LazyDfa::Source {
  Source(const Nfa& live, const Limits& given) : nfa(live), limits(given), closure(live) {}

  Nfa nfa;
  Limits limits;
  Closure closure;
  SequenceTable subsets;
  std::vector<State> states;  // Scratch space.
};

LazyDfa::LazyDfa(const Nfa& nfa, const Limits& limits) {
  for (unsigned byte = 0; byte < classes_.size(); ++byte) {
    classes_[byte] = static_cast<std::uint8_t>(byte);
    representatives_.push_back(symbol_of_byte(classes_[byte]));
  }
  prepare(trim(nfa), limits);
}

// Splits the bytes into classes at the ends of the pattern's ranges, and builds the NFA with only
// the first byte of each class. A dot then takes about a dozen arcs instead of hundreds.
LazyDfa::LazyDfa(const Regex& regex, const Limits& limits) {
  detail::Syntax syntax = regex.syntax();
  if (syntax.spelling != Spelling::kBytes) {
    throw Error(ErrorCode::kInvalidArgument, "a lazy DFA needs a pattern spelt as bytes");
  }
  constexpr Symbol kNul = nul_symbol(Spelling::kBytes);
  std::bitset<kNul + 2> starts_class = 0b11;  // NUL is a class of its own.
  const auto set_apart = [&](Range range) {
    if (range.last < kNul) starts_class.set(range.first).set(range.last + 1);
  };
  std::ranges::for_each(syntax.ranges, set_apart);
  if (syntax.has_assertions) {
    const CharacterSet letters = perl_class('w');
    std::ranges::for_each(letters.ranges(), set_apart);
    set_apart({'\n', '\n'});
  }
  for (unsigned byte = 0; byte < classes_.size(); ++byte) {
    if (starts_class[byte])
      representatives_.push_back(symbol_of_byte(static_cast<std::uint8_t>(byte)));
    classes_[byte] = static_cast<std::uint8_t>(representatives_.size() - 1);
  }
  for (Symbol byte = 1; byte < kNul; ++byte) syntax.is_left_out[byte] = !starts_class[byte];
  prepare(thompson(syntax, limits), limits);
}

LazyDfa::LazyDfa(const LazyDfa& model, const Limits& limits)
    : classes_(model.classes_), representatives_(model.representatives_) {
  prepare(model.source_->nfa, limits);
}

LazyDfa::LazyDfa(LazyDfa&& other) noexcept = default;
LazyDfa& LazyDfa::operator=(LazyDfa&& other) noexcept = default;
LazyDfa::~LazyDfa() = default;

void LazyDfa::prepare(const Nfa& nfa, const Limits& limits) {
  source_ = std::make_unique<Source>(nfa, limits);
  // The empty subset gets the first row, which makes its position kDead.
  assert(table_.empty());
  position_of({});
}

std::size_t LazyDfa::automaton_bytes() const noexcept {
  return (source_->nfa.size() + source_->nfa.arc_count()) * sizeof(Arc);
}

LazyDfa::Position LazyDfa::start() {
  source_->states.assign(source_->nfa.initial().begin(), source_->nfa.initial().end());
  spend(source_->limits, source_->closure.extend_to_subset(source_->states));
  return position_of(source_->states);
}

LazyDfa::Position LazyDfa::discover(Position from, std::uint8_t byte_class) {
  const std::size_t row = from >> 1U;
  const auto subset = source_->subsets[static_cast<std::uint32_t>(row / representatives_.size())];
  follow(source_->nfa, subset, representatives_[byte_class], source_->states);
  spend(source_->limits, 8 + subset.size() + source_->closure.extend_to_subset(source_->states));
  const Position to = position_of(source_->states);
  table_[row + byte_class] = to;
  return to;
}

// Returns the position of `subset`, and adds a row for it if it is new. The lowest bit of a
// position tells whether it accepts, and the other bits are the index in table_ at which its row
// starts.
LazyDfa::Position LazyDfa::position_of(std::span<const State> subset) {
  const std::size_t row = source_->subsets.number_of(subset) * representatives_.size();
  if (row == table_.size()) {
    table_.resize(row + representatives_.size(), kUnknown);
    cached_bytes_ = bytes_of(table_) + source_->subsets.bytes();
    Limits limits = source_->limits;
    // This bound keeps every position within 32 bits.
    limits.max_bytes = std::min<std::uint64_t>(limits.max_bytes, UINT32_MAX);
    check_size(limits, "matching the pattern", 0, cached_bytes_);
  }
  return static_cast<Position>((row << 1U) | (any_final(source_->nfa, subset) ? 1U : 0U));
}

void LazyDfa::forget(std::span<Position* const> kept) {
  const SequenceTable old = std::exchange(source_->subsets, {});
  table_.clear();
  position_of({});
  for (Position* position : kept) {
    *position =
        position_of(old[static_cast<std::uint32_t>((*position >> 1U) / representatives_.size())]);
  }
  spend(source_->limits, cached_bytes_ / 16);
}

}  // namespace minlex::automata
