#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "minlex/automata/automaton.h"

namespace minlex::automata {

// Sets `signature` to `head`, followed by the symbol and the target's class for each arc.
inline void make_signature(std::uint32_t head, std::span<const Arc> arcs,
                           std::span<const State> class_of, std::vector<std::uint32_t>& signature) {
  signature.assign(1, head);
  for (const Arc& arc : arcs) {
    signature.push_back(arc.symbol);
    signature.push_back(class_of[arc.target]);
  }
}

}  // namespace minlex::automata
