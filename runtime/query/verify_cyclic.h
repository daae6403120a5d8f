#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "minlex/dictionary.h"
#include "runtime/layout.h"

namespace minlex {

// Checks that a layout holds an automaton with the stated counts, a cycle, and no dead state. The
// layout's own encoding must have been verified first.
template <Layout L>
void verify_cyclic(const L& layout, const DictionaryInfo& stated) {
  if (stated.words != kUncountable || stated.has_ids) layout.damaged("an infinite set is counted");
  constexpr std::uint32_t kUnseen = UINT32_MAX;
  std::vector<std::uint32_t> numbers(layout.key_limit(), kUnseen);
  std::vector<State> states{layout.root()};
  numbers[layout.key(layout.root())] = 0;
  // Each state's incoming arcs are a linked list through `arcs`.
  struct Incoming {
    std::uint32_t source;
    std::uint32_t next;
  };
  std::vector<Incoming> arcs;
  std::vector<std::uint32_t> first_incoming{kUnseen};
  std::vector<std::uint32_t> arcs_out;
  for (std::uint32_t source = 0; source < states.size(); ++source) {
    arcs_out.push_back(0);
    for (Arc arc = layout.first_arc(states[source]); arc != kNoArc; arc = layout.next_arc(arc)) {
      if (arcs.size() == kUnseen - 1) layout.damaged("too many transitions");
      std::uint32_t& target = numbers[layout.key(layout.target(arc))];
      if (target == kUnseen) {
        target = static_cast<std::uint32_t>(states.size());
        states.push_back(layout.target(arc));
        first_incoming.push_back(kUnseen);
      }
      arcs.push_back({source, std::exchange(first_incoming[target], arcs.size())});
      ++arcs_out[source];
    }
  }
  if (states.size() != stated.states) layout.damaged("a wrong state count");
  if (arcs.size() != stated.transitions) layout.damaged("unreachable transitions");

  // Goes backwards from the states that await nothing, and counts those that it frees.
  const auto count_freed = [&](std::vector<std::uint32_t> awaited) {
    std::vector<std::uint32_t> freed;
    for (std::uint32_t state = 0; state < states.size(); ++state) {
      if (awaited[state] == 0) freed.push_back(state);
    }
    for (std::size_t next = 0; next < freed.size(); ++next) {
      for (std::uint32_t arc = first_incoming[freed[next]]; arc != kUnseen; arc = arcs[arc].next) {
        const std::uint32_t source = arcs[arc].source;
        if (awaited[source] != 0 && --awaited[source] == 0) freed.push_back(source);
      }
    }
    return freed.size();
  };
  if (count_freed(arcs_out) == states.size()) layout.damaged("a finite set is marked as infinite");
  std::vector<std::uint32_t> awaits_word;
  awaits_word.reserve(states.size());
  for (const State state : states) awaits_word.push_back(layout.is_final(state) ? 0 : 1);
  if (count_freed(awaits_word) != states.size()) layout.damaged("a path leads to no word");
}

}  // namespace minlex
