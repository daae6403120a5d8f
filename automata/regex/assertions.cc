#include <absl/container/flat_hash_map.h>
#include <absl/strings/ascii.h>

#include <tuple>

#include "automata/regex/syntax.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {
namespace {

// All that an assertion can tell of its neighbours, as bits of a set.
using Neighbours = unsigned;
constexpr Neighbours kEdge = 1;
constexpr Neighbours kNewline = 2;
constexpr Neighbours kLetter = 4;
constexpr Neighbours kOther = 8;
constexpr Neighbours kAnything = 15;

Neighbours kind_of(Symbol symbol) {
  if (symbol == '\n') return kNewline;
  const bool is_letter = symbol < 0x80 && absl::ascii_isalnum(static_cast<unsigned char>(symbol));
  return is_letter || symbol == '_' ? kLetter : kOther;
}

Neighbours allowed_after(Assertion assertion, Neighbours before) {
  switch (assertion) {
    case Assertion::kTextStart:
      return before == kEdge ? kAnything : 0;
    case Assertion::kLineStart:
      return before == kEdge || before == kNewline ? kAnything : 0;
    case Assertion::kTextEnd:
      return kEdge;
    case Assertion::kLineEnd:
      return kEdge | kNewline;
    default:
      return (before == kLetter) == (assertion == Assertion::kWordBoundary) ? kAnything & ~kLetter
                                                                            : kLetter;
  }
}

}  // namespace

Nfa resolve_assertions(const Nfa& nfa, const detail::Syntax& syntax, const Limits& limits) {
  if (!syntax.has_assertions) return trim(nfa);
  // A state, what came before it, and what may come next.
  using Situation = std::tuple<State, Neighbours, Neighbours>;
  Builder builder(limits);
  std::vector<Situation> situations;
  absl::flat_hash_map<Situation, State> numbers;
  const auto number_of = [&](State state, Neighbours before, Neighbours after) {
    const auto [entry, is_new] = numbers.try_emplace({state, before, after}, builder.size());
    if (is_new) {
      builder.add_state(nfa.is_final(state) && (after & kEdge) != 0);
      situations.push_back(entry->first);
    }
    return entry->second;
  };
  for (const State state : nfa.initial()) builder.add_initial(number_of(state, kEdge, kAnything));
  for (State source = 0; source < situations.size(); ++source) {
    const auto [state, before, after] = situations[source];
    for (const auto [symbol, target] : nfa.arcs(state)) {
      if (symbol == kEpsilon) {
        builder.add_arc(source, kEpsilon, number_of(target, before, after));
      } else if (symbol >= static_cast<Symbol>(Assertion::kTextStart)) {
        const Neighbours left = after & allowed_after(static_cast<Assertion>(symbol), before);
        if (left != 0) builder.add_arc(source, kEpsilon, number_of(target, before, left));
      } else if ((after & kind_of(symbol)) != 0) {
        builder.add_arc(source, symbol, number_of(target, kind_of(symbol), kAnything));
      }
    }
  }
  return trim(builder.build());
}

}  // namespace minlex::automata
