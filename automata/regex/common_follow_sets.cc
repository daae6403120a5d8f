#include <algorithm>
#include <cstdlib>

#include "automata/core/sequence_table.h"
#include "automata/regex/positions.h"

namespace minlex::automata {
namespace {

using detail::Syntax;

// Tells in constant time whether a position follows another. An ancestor has a greater number than
// its descendants, so "how far up" is a comparison of numbers.
class FollowRelation {
 public:
  explicit FollowRelation(const Syntax& syntax) : syntax_(syntax), reach_(syntax.nodes.size()) {
    const std::vector<bool> nullable = nullable_nodes(syntax);
    matches_empty_word_ = nullable.back();
    reach_.back() = {root(), root(), kNone};
    for (std::uint32_t node = root() + 1; node-- > 0;) {
      const Syntax::Node& own = syntax.nodes[node];
      if (own.is_loop()) reach_[node].loop = node;
      if (own.size > 1) reach_[node - 1] = reach_[node];
      if (!own.is_binary()) continue;
      const std::uint32_t left = syntax.left_child(node);
      reach_[left] = reach_[node];
      if (own.kind == Syntax::Kind::kUnion) continue;
      if (!nullable[node - 1]) reach_[left].last_in = left;
      if (!nullable[left]) reach_[node - 1].first_in = node - 1;
    }
  }

  std::uint32_t root() const noexcept { return static_cast<std::uint32_t>(reach_.size() - 1); }
  bool matches_empty_word() const noexcept { return matches_empty_word_; }
  // `ancestor` may be the position itself.
  bool is_first(std::uint32_t position, std::uint32_t ancestor) const {
    return reach_[position].first_in >= ancestor;
  }
  bool is_last(std::uint32_t position, std::uint32_t ancestor) const {
    return reach_[position].last_in >= ancestor;
  }

  // `meeting` is their lowest common ancestor.
  bool follows(std::uint32_t before, std::uint32_t after, std::uint32_t meeting) const {
    if (syntax_.nodes[meeting].kind == Syntax::Kind::kConcatenation && before < after &&
        is_last(before, syntax_.left_child(meeting)) && is_first(after, meeting - 1)) {
      return true;
    }
    const std::uint32_t loop = reach_[meeting].loop;
    return loop != kNone && is_last(before, loop) && is_first(after, loop);
  }

 private:
  // The highest ancestors whose first and last sets hold the node's, and the lowest loop.
  struct Reach {
    std::uint32_t first_in;
    std::uint32_t last_in;
    std::uint32_t loop;
  };

  const Syntax& syntax_;
  std::vector<Reach> reach_;
  bool matches_empty_word_ = false;
};

// Some positions, from left to right, and the lowest common ancestor of each two neighbours.
struct Piece {
  std::vector<std::uint32_t> positions;
  std::vector<std::uint32_t> meetings;
};

// The positions [first, end) of a piece, which are all that it has below `root`.
struct Subtree {
  std::size_t first;
  std::size_t end;
  std::uint32_t root;
};

// The one nearest to half the piece, which is between a third and two thirds of it.
Subtree find_half(const Piece& piece) {
  const auto count = std::ssize(piece.positions);
  const auto distance = [&](Subtree tree) {
    return std::abs((2 * static_cast<std::ptrdiff_t>(tree.end - tree.first)) - count);
  };
  Subtree best{0, 1, piece.positions[0]};
  std::vector<std::size_t> open;  // Meetings, each below the one before.
  for (std::size_t next = 0; next <= piece.meetings.size(); ++next) {
    while (!open.empty() &&
           (next == piece.meetings.size() || piece.meetings[open.back()] < piece.meetings[next])) {
      const std::uint32_t root = piece.meetings[open.back()];
      open.pop_back();
      const Subtree tree{open.empty() ? 0 : open.back() + 1, next + 1, root};
      if (distance(tree) < distance(best)) best = tree;
    }
    open.push_back(next);
  }
  return best;
}

// Splits each position's follow set into O(log n) sets, O(n) in all. A piece is cut into a subtree
// and the rest. One set serves all that leave the subtree, and one all that enter it.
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
        share(only, only);
      }
    }
  }

  // A state is a set and whether it accepts.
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
  // A binary node is where the last position of its left side meets the first of its right.
  Piece whole_tree() const {
    Piece piece;
    std::vector<std::size_t> positions_before;
    for (std::uint32_t node = 0; node < syntax_.nodes.size(); ++node) {
      positions_before.push_back(piece.positions.size());
      if (syntax_.nodes[node].kind == Syntax::Kind::kSymbols) {
        piece.positions.push_back(node);
        piece.meetings.resize(piece.positions.size() - 1);
      } else if (syntax_.nodes[node].is_binary()) {
        const std::size_t middle = positions_before[syntax_.left_child(node) + 1];
        if (positions_before[node + 1 - syntax_.nodes[node].size] < middle &&
            middle < piece.positions.size()) {
          piece.meetings[middle - 1] = node;
        }
      }
    }
    return piece;
  }

  void cut(Piece piece, std::vector<Piece>& pending) {
    spend(limits_, piece.positions.size());
    const Subtree half = find_half(piece);
    std::vector<std::uint32_t> exits;
    std::vector<std::uint32_t> entries;
    for (std::size_t i = half.first; i < half.end; ++i) {
      if (relation_.is_last(piece.positions[i], half.root)) exits.push_back(piece.positions[i]);
      if (relation_.is_first(piece.positions[i], half.root)) entries.push_back(piece.positions[i]);
    }
    std::vector<std::uint32_t> followers;
    std::vector<std::uint32_t> leaders;
    const auto relate = [&](std::uint32_t outsider, std::uint32_t meeting) {
      if (!exits.empty() && relation_.follows(exits[0], outsider, meeting))
        followers.push_back(outsider);
      if (!entries.empty() && relation_.follows(outsider, entries[0], meeting))
        leaders.push_back(outsider);
    };
    std::uint32_t meeting = 0;
    for (std::size_t i = half.first; i-- > 0;)
      relate(piece.positions[i], meeting = std::max(meeting, piece.meetings[i]));
    meeting = 0;
    for (std::size_t i = half.end; i < piece.positions.size(); ++i) {
      relate(piece.positions[i], meeting = std::max(meeting, piece.meetings[i - 1]));
    }
    std::ranges::sort(followers);
    share(exits, followers);
    share(leaders, entries);
    pending.push_back(remove_subtree(piece, half));
    pending.push_back(std::move(piece));
  }

  // Of the meetings on its two sides, the higher is where its neighbours now meet.
  static Piece remove_subtree(Piece& piece, Subtree tree) {
    const auto take = [](std::vector<std::uint32_t>& list, std::size_t first, std::size_t end) {
      const auto from = list.begin() + static_cast<std::ptrdiff_t>(first);
      const auto to = list.begin() + static_cast<std::ptrdiff_t>(end);
      std::vector<std::uint32_t> taken(from, to);
      list.erase(from, to);
      return taken;
    };
    std::vector<std::uint32_t>& meetings = piece.meetings;
    Piece removed{take(piece.positions, tree.first, tree.end),
                  take(meetings, tree.first, tree.end - 1)};
    const bool is_left_lower = tree.first == meetings.size() ||
                               (tree.first != 0 && meetings[tree.first - 1] < meetings[tree.first]);
    const std::size_t lower = is_left_lower ? tree.first - 1 : tree.first;
    take(meetings, lower, lower + 1);
    return removed;
  }

  void share(std::span<const std::uint32_t> positions, std::span<const std::uint32_t> set) {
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
  std::vector<std::vector<std::uint32_t>>
      parts_;  // By position: the sets that its follow set is made of.
  std::size_t part_count_ = 0;
};

}  // namespace

Nfa common_follow_sets(const Regex& regex, const Limits& limits) {
  return Decomposition(regex.syntax(), limits).to_automaton();
}

}  // namespace minlex::automata
