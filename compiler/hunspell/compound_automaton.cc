#include "compiler/hunspell/compound_automaton.h"

#include <algorithm>

#include "automata/internal/side_by_side.h"
#include "compiler/hunspell/compound_parts.h"
#include "minlex/automata/decide.h"
#include "minlex/automata/operations.h"

namespace minlex::hunspell {
namespace {

using automata::Dfa;
using automata::kEpsilon;

class CompoundNfa {
 public:
  explicit CompoundNfa(const automata::Limits& limits) : builder_(limits) {
    builder_.add_initial(start_);
  }

  // Adds the compounds of a first part, any number of middle parts, and a last part.
  void add_flag_compounds(CompoundParts& parts) {
    const automata::State inside = builder_.add_state();
    link(start_, parts.first.to_automaton(), inside);
    link(inside, parts.middle.to_automaton(), inside);
    link(inside, parts.last.to_automaton(), end_);
  }

  // Adds the compounds of one COMPOUNDRULE. A step can be the last if all the later ones are
  // optional.
  void add_rule(const std::vector<RuleStep>& steps, std::map<Flag, Dfa>& inner,
                std::map<Flag, Dfa>& last) {
    automata::State before = start_;
    for (auto step = steps.begin(); step != steps.end(); ++step) {
      const automata::State after = builder_.add_state();
      if (step->is_optional) builder_.add_arc(before, kEpsilon, after);
      if (step->repeats) before = after;
      link(before, inner[step->flag], after);
      if (std::all_of(step + 1, steps.end(),
                      [](const RuleStep& later) { return later.is_optional; })) {
        link(before, last[step->flag], end_);
      }
      before = after;
    }
  }

  automata::Nfa build() { return trim(builder_.build()); }

 private:
  // Adds a copy of `parts` that leads from state `from` to state `to`.
  void link(automata::State from, const Dfa& parts, automata::State to) {
    if (parts.size() == 0) return;
    const automata::State offset = append_copy(builder_, parts, {.initial = false, .final = false});
    builder_.add_arc(from, kEpsilon, offset + parts.start());
    for (automata::State state = 0; state < parts.size(); ++state) {
      if (parts.is_final(state)) builder_.add_arc(offset + state, kEpsilon, to);
    }
  }

  automata::Builder builder_;
  automata::State start_ = builder_.add_state();
  automata::State end_ = builder_.add_state(true);
};

std::map<Flag, Dfa> automata_of(std::map<Flag, PartSet>& sets) {
  std::map<Flag, Dfa> result;
  for (auto& [flag, set] : sets) result.emplace(flag, set.to_automaton());
  return result;
}

}  // namespace

std::optional<Dawg> build_compound_automaton(Expansion& expansion) {
  const CompileOptions& options = expansion.options;
  if (options.on_progress) options.on_progress("compounds", 0, 0);
  CompoundParts parts = find_compound_parts(expansion);
  CompoundNfa all(options.limits);
  all.add_flag_compounds(parts);
  std::map<Flag, Dfa> inner = automata_of(parts.inner_by_flag);
  std::map<Flag, Dfa> last = automata_of(parts.last_by_flag);
  for (const std::vector<RuleStep>& rule : expansion.affixes.compound_rules)
    all.add_rule(rule, inner, last);
  const automata::Nfa nfa = all.build();
  if (is_empty(nfa)) return std::nullopt;
  return Dawg::from_automaton(determinize(nfa, options.limits));
}

}  // namespace minlex::hunspell
