// Hromkovič, Seibert and Wilke's common-follow-set automaton; positions.h defines the terms. The
// position automaton can have n² arcs, because each position has arcs to its whole follow set. Here
// each follow set is instead a union of O(log n) common sets, which many positions share, and the
// states are those sets. They are found by divide and conquer on the syntax tree. The result has at
// most 6n - 2 states and O(n log² n) arcs.

#include <algorithm>
#include <cassert>
#include <cstdlib>

#include "automata/core/sequence_table.h"
#include "automata/regex/positions.h"

namespace minlex::automata {
namespace {

using detail::Syntax;

// Tells in constant time whether one position follows another, given their lowest common ancestor
// (LCA). Nodes are numbered in postfix order, so of two ancestors of a node, the higher one has the
// greater number.
class FollowRelation {
 public:
  explicit FollowRelation(const Syntax& syntax) : syntax_(syntax), ancestors_(syntax.nodes.size()) {
    const std::vector<bool> nullable = nullable_nodes(syntax);
    matches_empty_word_ = nullable.back();
    ancestors_.back() = {root(), root(), kNone};
    for (std::uint32_t node = root() + 1; node-- > 0;) {
      const Syntax::Node& own = syntax.nodes[node];
      if (own.is_loop()) ancestors_[node].loop = node;
      if (own.size > 1) ancestors_[node - 1] = ancestors_[node];
      if (!own.is_binary()) continue;
      const std::uint32_t left = syntax.left_child(node);
      ancestors_[left] = ancestors_[node];
      if (own.kind == Syntax::Kind::kUnion) continue;
      if (!nullable[node - 1]) ancestors_[left].last_in = left;
      if (!nullable[left]) ancestors_[node - 1].first_in = node - 1;
    }
  }

  std::uint32_t root() const noexcept { return static_cast<std::uint32_t>(ancestors_.size() - 1); }
  bool matches_empty_word() const noexcept { return matches_empty_word_; }
  // These tell whether `position` is in the first set, or the last set, of `ancestor`, which may be
  // the position itself.
  bool is_first(std::uint32_t position, std::uint32_t ancestor) const {
    return ancestors_[position].first_in >= ancestor;
  }
  bool is_last(std::uint32_t position, std::uint32_t ancestor) const {
    return ancestors_[position].last_in >= ancestor;
  }

  // Returns whether `after` is in the follow set of `before`. `lca` must be their lowest common
  // ancestor. They can be linked by a concatenation at `lca`, or by the lowest loop around it.
  bool follows(std::uint32_t before, std::uint32_t after, std::uint32_t lca) const {
    assert(before <= lca && after <= lca);
    if (syntax_.nodes[lca].kind == Syntax::Kind::kConcatenation && before < after &&
        is_last(before, syntax_.left_child(lca)) && is_first(after, lca - 1)) {
      return true;
    }
    const std::uint32_t loop = ancestors_[lca].loop;
    return loop != kNone && is_last(before, loop) && is_first(after, loop);
  }

 private:
  // Three ancestors of a node, each of which may be the node itself.
  struct Ancestors {
    std::uint32_t first_in;  // The highest one whose first set includes the node's.
    std::uint32_t last_in;   // The highest one whose last set includes the node's.
    std::uint32_t loop;      // The lowest star or plus, or kNone.
  };

  const Syntax& syntax_;
  std::vector<Ancestors> ancestors_;
  bool matches_empty_word_ = false;
};

// A part of the syntax tree, given by its positions from left to right. lcas[i] is the lowest
// common ancestor of positions[i] and positions[i + 1].
struct Piece {
  std::vector<std::uint32_t> positions;
  std::vector<std::uint32_t> lcas;
};

// The positions of a piece that lie below the node `root`. They have the indices [first, end).
struct Subtree {
  std::size_t first;
  std::size_t end;
  std::uint32_t root;
};

// Returns the subtree whose number of positions is nearest to half of the piece's. It holds between
// a third and two thirds of them.
Subtree find_half(const Piece& piece) {
  const auto count = std::ssize(piece.positions);
  const auto distance = [&](Subtree tree) {
    return std::abs((2 * static_cast<std::ptrdiff_t>(tree.end - tree.first)) - count);
  };
  Subtree best{0, 1, piece.positions[0]};
  // The indices in piece.lcas of the subtrees that have not ended yet, each below the previous one.
  std::vector<std::size_t> open;
  for (std::size_t next = 0; next <= piece.lcas.size(); ++next) {
    while (!open.empty() &&
           (next == piece.lcas.size() || piece.lcas[open.back()] < piece.lcas[next])) {
      const std::uint32_t root = piece.lcas[open.back()];
      open.pop_back();
      const Subtree tree{open.empty() ? 0 : open.back() + 1, next + 1, root};
      if (distance(tree) < distance(best)) best = tree;
    }
    open.push_back(next);
  }
  return best;
}

// Splits each position's follow set into O(log n) common sets, of which there are O(n) in all. A
// piece is cut into a subtree and the rest, and both are then cut in turn. All last positions of
// the subtree have the same followers in the rest, which become one common set. A position in the
// rest is followed by all first positions of the subtree or by none, so these become another.
class Decomposition {
 public:
  Decomposition(const Syntax& syntax, const Limits& limits)
      : syntax_(syntax), limits_(limits), relation_(syntax), parts_(syntax.nodes.size()) {
    std::vector<Piece> pending{whole_tree()};
    std::vector<std::uint32_t> first = pending[0].positions;
    std::erase_if(first, [&](std::uint32_t position) {
      return !relation_.is_first(position, relation_.root());
    });
    sets_.number_of(first);
    while (!pending.empty()) {
      Piece piece = std::move(pending.back());
      pending.pop_back();
      if (piece.positions.size() > 1) {
        cut(std::move(piece), pending);
      } else if (const auto& only = piece.positions;
                 !only.empty() && relation_.follows(only[0], only[0], only[0])) {
        add_common_set(only, only);
      }
    }
  }

  // A state is a pair of a common set and a flag for being final. It can read any position of its
  // set, and then moves to any of the common sets that make up that position's follow set.
  Nfa to_automaton() {
    const std::vector<std::uint32_t> only_empty_set{sets_.number_of({})};
    Builder builder(limits_);
    std::vector<State> numbers(2UL * sets_.size(), kNone);
    std::vector<std::uint32_t> set_of;
    const auto state_of = [&](std::uint32_t set, bool accepts) {
      State& number = numbers[(2UL * set) + (accepts ? 1 : 0)];
      if (number == kNone) {
        number = builder.add_state(accepts);
        set_of.push_back(set);
      }
      return number;
    };
    builder.add_initial(state_of(0, relation_.matches_empty_word()));
    for (State state = 0; state < set_of.size(); ++state) {
      for (const std::uint32_t position : sets_[set_of[state]]) {
        const bool accepts = relation_.is_last(position, relation_.root());
        for (const std::uint32_t set :
             parts_[position].empty() ? only_empty_set : parts_[position]) {
          syntax_.add_arcs(builder, state, position, state_of(set, accepts));
        }
      }
    }
    return finish_without_epsilon(builder, syntax_, limits_);
  }

 private:
  // Returns the piece that holds all positions. A binary node is the lowest common ancestor of the
  // rightmost position of its left child and the leftmost position of its right child.
  Piece whole_tree() const {
    Piece piece;
    std::vector<std::size_t> positions_before;
    for (std::uint32_t node = 0; node < syntax_.nodes.size(); ++node) {
      positions_before.push_back(piece.positions.size());
      if (syntax_.nodes[node].kind == Syntax::Kind::kSymbols) {
        piece.positions.push_back(node);
        piece.lcas.resize(piece.positions.size() - 1);
      } else if (syntax_.nodes[node].is_binary()) {
        const std::size_t middle = positions_before[syntax_.left_child(node) + 1];
        if (positions_before[node + 1 - syntax_.nodes[node].size] < middle &&
            middle < piece.positions.size()) {
          piece.lcas[middle - 1] = node;
        }
      }
    }
    return piece;
  }

  // Records the follow relation between a subtree of `piece` and the rest of it, and adds both
  // parts to `pending`.
  void cut(Piece piece, std::vector<Piece>& pending) {
    assert(piece.lcas.size() + 1 == piece.positions.size());
    spend(limits_, piece.positions.size());
    const Subtree half = find_half(piece);
    assert(half.first < half.end && half.end - half.first < piece.positions.size());
    std::vector<std::uint32_t> exits;
    std::vector<std::uint32_t> entries;
    for (std::size_t i = half.first; i < half.end; ++i) {
      if (relation_.is_last(piece.positions[i], half.root)) exits.push_back(piece.positions[i]);
      if (relation_.is_first(piece.positions[i], half.root)) entries.push_back(piece.positions[i]);
    }
    std::vector<std::uint32_t> followers;
    std::vector<std::uint32_t> predecessors;
    const auto relate = [&](std::uint32_t outsider, std::uint32_t lca) {
      if (!exits.empty() && relation_.follows(exits[0], outsider, lca))
        followers.push_back(outsider);
      if (!entries.empty() && relation_.follows(outsider, entries[0], lca))
        predecessors.push_back(outsider);
    };
    std::uint32_t lca = 0;
    for (std::size_t i = half.first; i-- > 0;)
      relate(piece.positions[i], lca = std::max(lca, piece.lcas[i]));
    lca = 0;
    for (std::size_t i = half.end; i < piece.positions.size(); ++i) {
      relate(piece.positions[i], lca = std::max(lca, piece.lcas[i - 1]));
    }
    std::ranges::sort(followers);
    add_common_set(exits, followers);
    add_common_set(predecessors, entries);
    pending.push_back(remove_subtree(piece, half));
    pending.push_back(std::move(piece));
  }

  // Moves the positions of `tree` out of `piece` into a new piece. The positions on either side of
  // it become neighbours, and their LCA is the higher of the two LCAs that bordered the subtree.
  static Piece remove_subtree(Piece& piece, Subtree tree) {
    const auto take = [](std::vector<std::uint32_t>& list, std::size_t first, std::size_t end) {
      const auto from = list.begin() + static_cast<std::ptrdiff_t>(first);
      const auto to = list.begin() + static_cast<std::ptrdiff_t>(end);
      std::vector<std::uint32_t> taken(from, to);
      list.erase(from, to);
      return taken;
    };
    std::vector<std::uint32_t>& lcas = piece.lcas;
    Piece removed{take(piece.positions, tree.first, tree.end),
                  take(lcas, tree.first, tree.end - 1)};
    const bool is_left_lower =
        tree.first == lcas.size() || (tree.first != 0 && lcas[tree.first - 1] < lcas[tree.first]);
    const std::size_t lower = is_left_lower ? tree.first - 1 : tree.first;
    take(lcas, lower, lower + 1);
    return removed;
  }

  // Records that `set` is part of the follow set of each of `positions`.
  void add_common_set(std::span<const std::uint32_t> positions,
                      std::span<const std::uint32_t> set) {
    if (positions.empty() || set.empty()) return;
    const std::uint32_t number = sets_.number_of(set);
    for (const std::uint32_t position : positions) parts_[position].push_back(number);
    part_count_ += positions.size();
    check_size(limits_, "the follow sets", 0, sets_.bytes() + bytes_of(parts_) + (8 * part_count_));
  }

  const Syntax& syntax_;
  Limits limits_;
  FollowRelation relation_;
  SequenceTable sets_;  // The pattern's first set is number 0.
  // For each position, the numbers of the common sets that make up its follow set.
  std::vector<std::vector<std::uint32_t>> parts_;
  std::size_t part_count_ = 0;
};

}  // namespace

Nfa common_follow_sets(const Regex& regex, const Limits& limits) {
  return Decomposition(regex.syntax(), limits).to_automaton();
}

}  // namespace minlex::automata
