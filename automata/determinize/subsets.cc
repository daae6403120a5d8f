#include "automata/determinize/subsets.h"

#include <cassert>
#include <numeric>

namespace minlex::automata {

Subsets::Subsets(const Nfa& nfa, const Limits& limits)
    : nfa_(nfa),
      limits_(limits),
      has_epsilon_(nfa.has_epsilon()),
      closure_(nfa),
      singletons_(nfa.size(), kNone) {
  targets_.assign(nfa.initial().begin(), nfa.initial().end());
  if (!targets_.empty()) number_of(targets_);
}

State Subsets::number_of(std::vector<State>& states) {
  if (has_epsilon_) spend(limits_, closure_.extend_to_subset(states));
  if (states.size() != 1) return table_.number_of(states);
  State& number = singletons_[states.front()];
  if (number == kNone) number = table_.append(states);
  return number;
}

// Fills moves_ with the arcs that leave the subset's states, except ε-arcs, sorted by symbol. It
// uses a counting sort unless the symbols are too far apart.
void Subsets::collect_moves(State subset) {
  moves_.clear();
  Symbol least = UINT32_MAX;
  Symbol most = 0;
  for (const State state : table_[subset]) {
    for (const Arc& arc : nfa_.arcs(state)) {
      if (arc.symbol == kEpsilon) continue;
      moves_.push_back((std::uint64_t{arc.symbol} << 32U) | arc.target);
      least = std::min(least, arc.symbol);
      most = std::max(most, arc.symbol);
    }
  }
  spend(limits_, table_[subset].size() + moves_.size());
  if (least >= most || table_[subset].size() == 1) return;
  if (most - least > 4 * moves_.size()) {
    std::ranges::sort(moves_);
    return;
  }
  counts_.assign(most - least + 2, 0);
  for (const std::uint64_t move : moves_) ++counts_[(move >> 32U) - least + 1];
  std::partial_sum(counts_.begin(), counts_.end(), counts_.begin());
  grouped_moves_.resize(moves_.size());
  for (const std::uint64_t move : moves_) grouped_moves_[counts_[(move >> 32U) - least]++] = move;
  moves_.swap(grouped_moves_);
}

void Subsets::expand(State subset, std::vector<Arc>& arcs, std::size_t other_bytes) {
  assert(subset < size());
  // Subsets are expanded in order, so the arcs of a later one can be prefetched.
  constexpr State kLookahead = 8;
  if (size() - subset > kLookahead && !table_[subset + kLookahead].empty()) {
    __builtin_prefetch(nfa_.arcs(table_[subset + kLookahead].front()).data());
  }
  collect_moves(subset);
  last_targets_.clear();
  State target = kNone;
  for (std::size_t next = 0; next < moves_.size();) {
    const auto symbol = static_cast<Symbol>(moves_[next] >> 32U);
    targets_.clear();
    for (; next < moves_.size() && moves_[next] >> 32U == symbol; ++next) {
      targets_.push_back(static_cast<State>(moves_[next]));
    }
    // The symbols of a character class have the same targets, so the previous lookup is reused.
    if (targets_ != last_targets_) {
      last_targets_ = targets_;
      if (std::ranges::adjacent_find(targets_, std::greater_equal()) != targets_.end()) {
        std::ranges::sort(targets_);
        targets_.erase(std::ranges::unique(targets_).begin(), targets_.end());
      }
      target = number_of(targets_);
      check_size(limits_, "determinizing", size(), table_.bytes() + other_bytes);
    }
    assert(target < size());
    arcs.push_back({symbol, target});
  }
}

}  // namespace minlex::automata
