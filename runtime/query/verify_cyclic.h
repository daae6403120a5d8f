#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "minlex/dictionary.h"
#include "runtime/query/state_numbers.h"

namespace minlex {

// An automaton's arcs, to be followed backwards.
class BackwardGraph {
 public:
  static constexpr std::uint32_t kNone = UINT32_MAX;

  std::size_t arc_count() const noexcept { return arcs_.size(); }
  void add_state() { first_arcs_.push_back(kNone); }
  void add_arc(std::uint32_t source, std::uint32_t target) {
    arcs_.push_back({source, std::exchange(first_arcs_[target], arcs_.size())});
  }

  // A state is freed once `awaited` of its arcs lead to freed states. Tells whether all are.
  bool frees_all(std::vector<std::uint32_t> awaited) const {
    std::vector<std::uint32_t> freed;
    for (std::uint32_t state = 0; state < awaited.size(); ++state) {
      if (awaited[state] == 0) freed.push_back(state);
    }
    for (std::size_t next = 0; next < freed.size(); ++next) {
      for (std::uint32_t arc = first_arcs_[freed[next]]; arc != kNone; arc = arcs_[arc].next) {
        std::uint32_t& count = awaited[arcs_[arc].source];
        if (count == 1) freed.push_back(arcs_[arc].source);
        if (count != 0) --count;
      }
    }
    return freed.size() == awaited.size();
  }

 private:
  // Each state's incoming arcs are a linked list.
  struct Incoming {
    std::uint32_t source;
    std::uint32_t next;
  };
  std::vector<Incoming> arcs_;
  std::vector<std::uint32_t> first_arcs_;
};

// Checks that a layout holds an automaton with the stated counts, a cycle, and no dead state. The
// layout's own encoding must have been verified first.
template <Layout L>
void verify_cyclic(const L& layout, const DictionaryInfo& stated) {
  if (stated.words != kUncountable || stated.has_ids) layout.damaged("an infinite set is counted");
  if (stated.transitions >= BackwardGraph::kNone) layout.damaged("too many transitions");
  BackwardGraph graph;
  std::vector<State> states;
  StateNumbers<L> numbers(layout);
  const auto number_of = [&](State state) {
    std::uint32_t& number = numbers[state];
    if (number == StateNumbers<L>::kNone) {
      if (states.size() == stated.states) layout.damaged("a wrong state count");
      layout.verify_state(state);
      number = static_cast<std::uint32_t>(states.size());
      states.push_back(state);
      graph.add_state();
    }
    return number;
  };
  std::vector<std::uint32_t> arcs_out;
  std::vector<std::uint32_t> arcs_to_a_word;
  for (std::uint32_t source = number_of(layout.root()); source < states.size(); ++source) {
    arcs_out.push_back(0);
    arcs_to_a_word.push_back(layout.is_final(states[source]) ? 0 : 1);
    for (Arc arc = layout.first_arc(states[source]); arc != kNoArc; arc = layout.next_arc(arc)) {
      graph.add_arc(source, number_of(layout.target(arc)));
      ++arcs_out[source];
    }
  }
  if (states.size() != stated.states) layout.damaged("a wrong state count");
  if (graph.arc_count() != stated.transitions) layout.damaged("unreachable transitions");
  if (graph.frees_all(arcs_out)) layout.damaged("a finite set is marked as infinite");
  if (!graph.frees_all(arcs_to_a_word)) layout.damaged("a path leads to no word");
}

}  // namespace minlex
