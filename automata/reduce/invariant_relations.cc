#include "automata/reduce/invariant_relations.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <cassert>
#include <numeric>

#include "automata/core/graph.h"
#include "automata/core/partition.h"
#include "automata/core/sequence_table.h"

namespace minlex::automata {
namespace {

// Sets `signature` to the state's block, followed by the sorted, distinct pairs of a symbol and a
// block that the symbol leads to. `moves` is scratch space.
void make_block_signature(const Nfa& nfa, const Partition& partition, State state,
                          std::vector<Arc>& moves, std::vector<std::uint32_t>& signature) {
  moves.clear();
  for (const Arc& arc : nfa.arcs(state))
    moves.push_back({arc.symbol, partition.block_of(arc.target)});
  std::ranges::sort(moves);
  moves.erase(std::ranges::unique(moves).begin(), moves.end());
  signature = {partition.block_of(state)};
  for (const Arc& move : moves) signature.insert(signature.end(), {move.symbol, move.target});
}

void set_bit(std::vector<std::uint64_t>& bits, State index) {
  bits[index / 64] |= std::uint64_t{1} << (index % 64);
}

}  // namespace

// Partition refinement by signatures. Each round recomputes the signatures of only the dirty
// states: at first all states, and later those with an arc into a block that the previous round
// created. Such a signature names the new block, so it differs from the signature of every clean
// state. A new block is the smaller part of a split, so a state moves O(log n) times. The total
// time is O(d m log n), where d is the most arcs that leave one state.
std::vector<State> right_invariant_equivalence(const Nfa& nfa, const Limits& limits) {
  const IncomingArcs incoming(nfa);
  StateFlags is_dirty(nfa.size(), 1);
  Partition partition = partition_by_finality(nfa, is_dirty);
  std::vector<State> dirty(nfa.size());
  std::iota(dirty.begin(), dirty.end(), 0);
  SequenceTable signatures;
  std::vector<std::pair<std::uint32_t, State>> groups;
  std::vector<Arc> moves;
  std::vector<std::uint32_t> signature;
  while (!dirty.empty()) {
    signatures.clear();
    groups.clear();
    for (const State state : dirty) {
      assert(is_dirty[state] != 0);
      is_dirty[state] = 0;
      if (partition.members(partition.block_of(state)).size() == 1) continue;
      make_block_signature(nfa, partition, state, moves, signature);
      spend(limits, 4 + nfa.arcs(state).size());
      groups.emplace_back(signatures.number_of(signature), state);
    }
    std::ranges::sort(groups);
    const Partition::Block first_new = partition.size();
    for (std::size_t i = 0; i < groups.size(); ++i) {
      partition.mark(groups[i].second);
      if (i + 1 == groups.size() || groups[i + 1].first != groups[i].first) partition.split();
    }
    dirty.clear();
    for (Partition::Block block = first_new; block < partition.size(); ++block) {
      for (const State state : partition.members(block)) {
        for (const Arc& arc : incoming.arcs(state)) {
          if (std::exchange(is_dirty[arc.target], 1) == 0) dirty.push_back(arc.target);
        }
      }
    }
  }
  return std::move(partition).to_classes();
}

// Computes the greatest fixed point with a worklist. At first every pair is related, except that a
// final state is below final states only. For an arc from p to p', the states above p must have an
// arc on the same symbol to a state above p', and all others are removed. Whenever the set above a
// state shrinks, the arcs into that state are checked again. The matrix takes n² bits.
Preorder::Preorder(const Nfa& nfa, const Limits& limits) : row_words_((nfa.size() + 63UL) / 64) {
  check_size(limits, "the preorder", 0, nfa.size() * row_words_ * sizeof(std::uint64_t));
  above_.assign(nfa.size() * row_words_, UINT64_MAX);
  std::vector<std::uint64_t> allowed(row_words_);
  absl::flat_hash_map<Symbol, std::vector<std::pair<State, State>>> arcs_on;
  std::vector<std::vector<Arc>> arcs_into(nfa.size());
  for (State state = 0; state < nfa.size(); ++state) {
    if (nfa.is_final(state)) set_bit(allowed, state);
    for (const Arc& arc : nfa.arcs(state)) {
      arcs_on[arc.symbol].emplace_back(state, arc.target);
      arcs_into[arc.target].push_back({arc.symbol, state});
    }
  }
  std::vector<State> pending;
  for (State state = 0; state < nfa.size(); ++state) {
    if (nfa.is_final(state)) keep_only(state, allowed);
    std::ranges::sort(arcs_into[state]);
    pending.push_back(state);
  }
  for (StateFlags is_pending(nfa.size(), 1); !pending.empty();) {
    const State state = pending.back();
    pending.pop_back();
    is_pending[state] = 0;
    const std::vector<Arc>& arcs = arcs_into[state];
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      if (i == 0 || arcs[i].symbol != arcs[i - 1].symbol) {
        std::ranges::fill(allowed, 0);
        spend(limits, arcs_on[arcs[i].symbol].size() / 4);
        for (const auto& [source, target] : arcs_on[arcs[i].symbol]) {
          if (is_below(state, target)) set_bit(allowed, source);
        }
      }
      spend(limits, 1 + (row_words_ / 16));
      if (keep_only(arcs[i].target, allowed) && std::exchange(is_pending[arcs[i].target], 1) == 0) {
        pending.push_back(arcs[i].target);
      }
    }
  }
}

bool Preorder::keep_only(State state, const std::vector<std::uint64_t>& allowed) noexcept {
  assert(allowed.size() == row_words_);
  std::uint64_t removed = 0;
  for (std::size_t i = 0; i < row_words_; ++i) {
    std::uint64_t& word = above_[(state * row_words_) + i];
    removed |= word & ~allowed[i];
    word &= allowed[i];
  }
  return removed != 0;
}

}  // namespace minlex::automata
