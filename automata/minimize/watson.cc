// Watson's semi-incremental construction of a minimal acyclic DFA. Words are added to a trie from
// the longest to the shortest. No later word can pass beyond the end of the current one, so the
// nodes below that end will not change again. They are frozen at once: each is replaced by a state
// from a register, which holds one state for each distinct signature. Every node is frozen once, so
// the time is linear in the total length of the words, apart from sorting the words and keeping
// each node's edges sorted.

#include <algorithm>
#include <cassert>

#include "automata/core/sequence_table.h"
#include "automata/internal/alphabet.h"
#include "minlex/automata/decide.h"
#include "minlex/automata/minimize.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {
namespace {

// A trie whose frozen parts are already minimal.
class SemiIncrementalTrie {
 public:
  explicit SemiIncrementalTrie(const Limits& limits) : limits_(limits), nodes_(1) {}

  // Requires that `word` is no longer than any word added before it.
  void add(std::span<const Symbol> word) {
    refuse_epsilon_in(word);
    State node = 0;
    for (const Symbol symbol : word) {
      const auto& edges = nodes_[node].edges;
      const auto place = std::ranges::lower_bound(edges, symbol, {}, &Edge::symbol) - edges.begin();
      if (place == std::ssize(edges) || edges[place].symbol != symbol) {
        const Edge edge{symbol, new_node()};
        nodes_[node].edges.insert(nodes_[node].edges.begin() + place, edge);
      }
      assert(!nodes_[node].edges[place].is_frozen);
      node = nodes_[node].edges[place].target;
    }
    nodes_[node].is_final = true;
    freeze_below(node);
    spend(limits_, 4 * word.size());
    check_size(limits_, "the construction", nodes_.size() + register_.size(),
               (2 * bytes_of(nodes_)) + register_.bytes());
  }

  Dfa finish() {
    freeze_below(0);
    detail::Rows rows;
    rows.initial = {freeze(0)};
    for (State state = 0; state < register_.size(); ++state) {
      const std::span<const std::uint32_t> signature = register_[state];
      for (std::size_t i = 1; i < signature.size(); i += 2) {
        rows.arcs.push_back({signature[i], signature[i + 1]});
      }
      rows.end_state(signature[0] != 0);
    }
    return canonical(Dfa(std::move(rows)));
  }

 private:
  struct Edge {
    Symbol symbol;
    State target;  // A state of register_ if is_frozen is set, and otherwise an index in nodes_.
    bool is_frozen = false;
  };
  struct Node {
    std::vector<Edge> edges;
    bool is_final = false;
  };

  State new_node() {
    if (free_.empty()) {
      nodes_.emplace_back();
      return static_cast<State>(nodes_.size() - 1);
    }
    const State node = free_.back();
    free_.pop_back();
    return node;
  }

  // Freezes all descendants of `top`, children before their parents, but not `top` itself.
  void freeze_below(State top) {
    std::vector<std::pair<State, std::size_t>> path{{top, 0}};
    for (;;) {
      const auto [node, taken] = path.back();
      if (taken < nodes_[node].edges.size()) {
        ++path.back().second;
        const Edge& edge = nodes_[node].edges[taken];
        if (!edge.is_frozen) path.emplace_back(edge.target, 0);
        continue;
      }
      path.pop_back();
      if (path.empty()) return;
      Edge& entry = nodes_[path.back().first].edges[path.back().second - 1];
      entry = {entry.symbol, freeze(node), true};
    }
  }

  // Frees `node`, whose children must be frozen, and returns the equivalent state of the register.
  State freeze(State node) {
    signature_ = {nodes_[node].is_final ? 1U : 0U};
    for (const Edge& edge : nodes_[node].edges) {
      assert(edge.is_frozen);
      signature_.insert(signature_.end(), {edge.symbol, edge.target});
    }
    nodes_[node] = {};
    free_.push_back(node);
    return register_.number_of(signature_);
  }

  Limits limits_;
  std::vector<Node> nodes_;
  std::vector<State> free_;  // The unused entries of nodes_.
  SequenceTable register_;   // The signature of each frozen state.
  std::vector<std::uint32_t> signature_;
};

// Returns all words of `dfa`, which must be acyclic.
std::vector<Word> list_words(const Dfa& dfa, const Limits& limits) {
  std::vector<Word> words;
  std::size_t bytes = 0;
  Word word;
  // Each entry is an arc still to be taken, and the length of the prefix that leads to its source.
  std::vector<std::pair<Arc, std::size_t>> pending;
  for (State state = dfa.start(); state != kNone;) {
    if (dfa.is_final(state)) {
      spend(limits, 8 + word.size());
      words.push_back(word);
      bytes += (2 * sizeof(Word)) + bytes_of(word);
      check_size(limits, "listing the words", 0, bytes);
    }
    for (const Arc& arc : dfa.arcs(state)) pending.emplace_back(arc, word.size());
    if (pending.empty()) break;
    const auto [arc, length] = pending.back();
    pending.pop_back();
    word.resize(length);
    word.push_back(arc.symbol);
    state = arc.target;
  }
  return words;
}

}  // namespace

Dfa build_watson(std::span<const Word> words, const Limits& limits) {
  if (words.empty()) return {};
  std::vector<std::span<const Symbol>> longest_first(words.begin(), words.end());
  std::ranges::sort(longest_first, [](auto a, auto b) { return a.size() > b.size(); });
  SemiIncrementalTrie partial(limits);
  for (const std::span<const Symbol> word : longest_first) partial.add(word);
  return partial.finish();
}

Dfa minimize_watson(const Dfa& dfa, const Limits& limits) {
  if (!is_finite(dfa)) {
    throw Error(ErrorCode::kInvalidArgument, "the automaton has a cycle; use another algorithm");
  }
  return build_watson(list_words(trim(dfa), limits), limits);
}

}  // namespace minlex::automata
