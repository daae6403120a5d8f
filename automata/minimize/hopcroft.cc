#include <absl/container/flat_hash_map.h>

#include <algorithm>

#include "automata/core/graph.h"
#include "automata/core/partition.h"
#include "minlex/automata/minimize.h"

namespace minlex::automata {
namespace {

// Renames the symbols, if need be, so that they can index an array. Returns that array's size.
std::size_t make_symbols_dense(std::span<Arc> arcs) {
  Symbol most = 0;
  for (const Arc& arc : arcs) most = std::max(most, arc.symbol);
  if (most <= 1024) return most + 1;
  absl::flat_hash_map<Symbol, Symbol> names;
  for (Arc& arc : arcs) {
    arc.symbol = names.try_emplace(arc.symbol, static_cast<Symbol>(names.size())).first->second;
  }
  return names.size();
}

// A block splits others on all symbols at once, by the arcs that enter it. Missing arcs cost
// nothing, but mean that both of the first two blocks must take their turn.
class Hopcroft {
 public:
  explicit Hopcroft(const Dfa& dfa)
      : incoming_(dfa),
        partition_(partition_by_finality(dfa, live_states(dfa, incoming_))),
        ends_(make_symbols_dense(incoming_.all())) {}

  std::vector<State> classes() && {
    // Newest first: those blocks are small, and still in the cache.
    std::vector<Partition::Block> waiting;
    for (Partition::Block known = 0;;) {
      for (; known < partition_.size(); ++known) waiting.push_back(known);
      if (waiting.empty()) return std::move(partition_).to_classes();
      split_by(waiting.back());
      waiting.pop_back();
    }
  }

 private:
  void split_by(Partition::Block block) {
    arcs_.clear();
    for (const State state : partition_.members(block)) {
      for (const Arc& arc : incoming_.arcs(state)) {
        partition_.prefetch(arc.target);
        arcs_.push_back(arc);
      }
    }
    group_by_symbol();
    std::uint32_t next = 0;
    for (const Symbol symbol : symbols_) {
      for (const std::uint32_t end = std::exchange(ends_[symbol], 0); next < end; ++next) {
        partition_.mark(sources_[next]);
      }
      partition_.split();
    }
  }

  void group_by_symbol() {
    symbols_.clear();
    for (const Arc& arc : arcs_) {
      if (ends_[arc.symbol]++ == 0) symbols_.push_back(arc.symbol);
    }
    std::uint32_t total = 0;
    for (const Symbol symbol : symbols_) total += std::exchange(ends_[symbol], total);
    if (sources_.size() < total) sources_.resize(total);
    for (const Arc& arc : arcs_) sources_[ends_[arc.symbol]++] = arc.target;
  }

  IncomingArcs incoming_;
  Partition partition_;
  std::vector<std::uint32_t> ends_;  // By symbol: where its sources end. All 0 between blocks.
  std::vector<Arc> arcs_;
  std::vector<Symbol> symbols_;
  std::vector<State> sources_;
};

}  // namespace

Dfa minimize(const Dfa& dfa) {
  const std::vector<State> classes = Hopcroft(dfa).classes();
  return canonical_quotient(dfa, classes);
}

}  // namespace minlex::automata
