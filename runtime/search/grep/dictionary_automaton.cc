#include "minlex/dictionary_automaton.h"

#include <algorithm>

#include "minlex/automata/spelling.h"
#include "runtime/internal/links.h"
#include "runtime/internal/state_numbers.h"
#include "runtime/internal/visit_layout.h"

namespace minlex {
namespace {

// Copies the automaton, numbering its states in breadth-first order.
template <Layout L>
automata::Dfa read_automaton(const L& layout) {
  automata::detail::Rows rows;
  rows.initial = {0};
  StateNumbers<L> numbers(layout);
  std::vector<State> states{layout.root()};
  numbers[layout.root()] = 0;
  for (std::size_t source = 0; source < states.size(); ++source) {
    for (Arc arc = layout.first_arc(states[source]); arc != kNoArc; arc = layout.next_arc(arc)) {
      automata::State& target = numbers[layout.target(arc)];
      if (target == StateNumbers<L>::kNone) {
        target = static_cast<automata::State>(states.size());
        states.push_back(layout.target(arc));
      }
      rows.arcs.push_back({automata::symbol_of_byte(layout.label(arc)), target});
    }
    // NUL is the smallest byte but maps to the largest symbol, so its arc moves to the row's end.
    const auto row = rows.arcs.begin() + rows.starts.back();
    if (layout.find_arc(states[source], 0) != kNoArc) std::rotate(row, row + 1, rows.arcs.end());
    rows.end_state(layout.is_final(states[source]));
  }
  return automata::Dfa(std::move(rows));
}

}  // namespace

automata::Dfa to_automaton(const Dictionary& dictionary) {
  refuse_linked(dictionary, "exported");
  dictionary.verify();
  if (dictionary.size() == 0) return {};
  return visit_layout(dictionary, [](const auto& layout) { return read_automaton(layout); });
}

}  // namespace minlex
