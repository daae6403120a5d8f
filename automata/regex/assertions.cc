// Removes zero-width assertions (anchors and word boundaries) from an automaton. An assertion
// depends only on the kinds of the symbols before and after it. Each state of the result is
// therefore a state of the input, together with the kind of the previous symbol and the set of
// kinds that may come next. An assertion becomes an ε-arc that narrows that set. The automaton
// grows by at most a constant factor.

#include <absl/container/flat_hash_map.h>
#include <absl/strings/ascii.h>

#include <cassert>
#include <tuple>

#include "automata/regex/syntax.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {
namespace {

// The kinds of neighbour that an assertion can distinguish, as the bits of a set.
using Neighbours = unsigned;
constexpr Neighbours kTextBoundary = 1;  // The start or the end of the text.
constexpr Neighbours kNewline = 2;
constexpr Neighbours kWordCharacter = 4;
constexpr Neighbours kOther = 8;
constexpr Neighbours kAnything = 15;

Neighbours kind_of(Symbol symbol) {
  if (symbol == '\n') return kNewline;
  const bool is_alphanumeric =
      symbol < 0x80 && absl::ascii_isalnum(static_cast<unsigned char>(symbol));
  return is_alphanumeric || symbol == '_' ? kWordCharacter : kOther;
}

// Returns the kinds that may come next if `assertion` is to hold after the single kind `before`.
Neighbours allowed_after(Assertion assertion, Neighbours before) {
  assert(before != 0 && (before & (before - 1)) == 0);
  switch (assertion) {
    case Assertion::kTextStart:
      return before == kTextBoundary ? kAnything : 0;
    case Assertion::kLineStart:
      return before == kTextBoundary || before == kNewline ? kAnything : 0;
    case Assertion::kTextEnd:
      return kTextBoundary;
    case Assertion::kLineEnd:
      return kTextBoundary | kNewline;
    default:
      return (before == kWordCharacter) == (assertion == Assertion::kWordBoundary)
                 ? kAnything & ~kWordCharacter
                 : kWordCharacter;
  }
}

}  // namespace

Nfa resolve_assertions(const Nfa& nfa, const detail::Syntax& syntax, const Limits& limits) {
  if (!syntax.has_assertions) return trim(nfa);
  // A state of `nfa`, the kind of the previous symbol, and the kinds that may come next.
  using StateInContext = std::tuple<State, Neighbours, Neighbours>;
  Builder builder(limits);
  std::vector<StateInContext> contexts;
  absl::flat_hash_map<StateInContext, State> numbers;
  const auto number_of = [&](State state, Neighbours before, Neighbours after) {
    const auto [entry, is_new] = numbers.try_emplace({state, before, after}, builder.size());
    if (is_new) {
      builder.add_state(nfa.is_final(state) && (after & kTextBoundary) != 0);
      contexts.push_back(entry->first);
    }
    return entry->second;
  };
  for (const State state : nfa.initial())
    builder.add_initial(number_of(state, kTextBoundary, kAnything));
  for (State source = 0; source < contexts.size(); ++source) {
    const auto [state, before, after] = contexts[source];
    for (const auto [symbol, target] : nfa.arcs(state)) {
      if (symbol == kEpsilon) {
        builder.add_arc(source, kEpsilon, number_of(target, before, after));
      } else if (symbol >= static_cast<Symbol>(Assertion::kTextStart)) {
        const Neighbours narrowed = after & allowed_after(static_cast<Assertion>(symbol), before);
        if (narrowed != 0) builder.add_arc(source, kEpsilon, number_of(target, before, narrowed));
      } else if ((after & kind_of(symbol)) != 0) {
        builder.add_arc(source, symbol, number_of(target, kind_of(symbol), kAnything));
      }
    }
  }
  return trim(builder.build());
}

}  // namespace minlex::automata
