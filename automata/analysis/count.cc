// Counts the words of a DFA. Each accepted word has exactly one path from the start to a final
// state, so the paths are counted by dynamic programming: each state adds its count to the targets
// of its arcs. A finite language takes one pass in topological order, with O(m) additions of big
// numbers. Counting up to a length takes one such pass for each length.

#include <charconv>
#include <map>

#include "automata/analysis/big_number.h"
#include "automata/core/graph.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {

std::optional<std::uint64_t> Natural::to_uint64() const noexcept {
  std::uint64_t value = 0;
  const auto result = std::from_chars(decimal.data(), decimal.data() + decimal.size(), value);
  return result.ec == std::errc() ? std::optional(value) : std::nullopt;
}

std::optional<Natural> count_words(const Dfa& dfa, const Limits& limits) {
  const Dfa trimmed = trim(dfa);
  const auto order = topological_order(trimmed);
  if (!order) return std::nullopt;
  std::vector<BigNumber> paths(trimmed.size());
  if (!paths.empty()) paths[trimmed.start()] = 1;
  BigNumber total;
  std::size_t bytes = 0;
  for (const State state : *order) {
    const BigNumber own = std::exchange(paths[state], {});
    if (trimmed.is_final(state)) add_to(total, own, limits);
    for (const Arc& arc : trimmed.arcs(state)) {
      bytes -= bytes_of(paths[arc.target]);
      add_to(paths[arc.target], own, limits);
      bytes += bytes_of(paths[arc.target]);
    }
    check_size(limits, "counting", 0, bytes);
    bytes -= bytes_of(own) - bytes_of(BigNumber());
  }
  return to_natural(total, limits);
}

Natural count_words_up_to(const Dfa& dfa, std::uint64_t length, const Limits& limits) {
  const Dfa trimmed = trim(dfa);
  // The number of paths of the current length from the start to each state.
  std::map<State, BigNumber> paths;
  if (trimmed.size() != 0) paths[trimmed.start()] = 1;
  BigNumber total;
  for (std::uint64_t left = length; !paths.empty(); --left) {
    std::size_t bytes = 0;
    for (const auto& [state, count] : std::exchange(paths, {})) {
      check_size(limits, "counting", 0, bytes += 2 * bytes_of(count));
      spend(limits, 4);
      if (trimmed.is_final(state)) add_to(total, count, limits);
      if (left == 0) continue;
      for (const Arc& arc : trimmed.arcs(state)) add_to(paths[arc.target], count, limits);
    }
  }
  return to_natural(total, limits);
}

}  // namespace minlex::automata
