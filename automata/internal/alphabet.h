#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "minlex/automata/automaton.h"

namespace minlex::automata {

// Returns the distinct symbols of `a` and `b`, without ε, in increasing order.
inline std::vector<Symbol> merge_alphabets(std::span<const Symbol> a, std::span<const Symbol> b) {
  std::vector<Symbol> symbols(a.begin(), a.end());
  symbols.insert(symbols.end(), b.begin(), b.end());
  std::erase(symbols, kEpsilon);
  std::ranges::sort(symbols);
  symbols.erase(std::ranges::unique(symbols).begin(), symbols.end());
  return symbols;
}

inline void refuse_epsilon_in(std::span<const Symbol> word) {
  if (std::ranges::find(word, kEpsilon) != word.end()) {
    throw Error(ErrorCode::kInvalidArgument, "a word cannot hold the symbol 0, which is ε");
  }
}

}  // namespace minlex::automata
