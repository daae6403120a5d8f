// The union of many maps is a subset construction, run depth first so that each state is minimized
// as it is finished. A subset is a range of `arcs_` whose entries have one label.

#include <algorithm>
#include <array>
#include <cassert>

#include "automata/acyclic/tables.h"

namespace minlex::automata {
namespace {

// Returns 0 for a prefix that ends at `depth`, and otherwise its byte there plus 1.
unsigned rank_at(const AcyclicStore::Branch& branch, std::size_t depth) noexcept {
  return depth == branch.prefix.size() ? 0 : 1U + static_cast<std::uint8_t>(branch.prefix[depth]);
}

}  // namespace

AcyclicStore::Node AcyclicStore::unite(std::span<Branch> branches) {
  const auto empty = std::ranges::remove(branches, kEmpty, &Branch::node);
  return unite_branches(branches.first(branches.size() - empty.size()), 0, 0, 0);
}

AcyclicStore::Node AcyclicStore::unite(Node a, Node b) {
  std::array branches{Branch{{}, a}, Branch{{}, b}};
  return unite(branches);
}

// NOLINTBEGIN(misc-no-recursion): no word is longer than kLongestWord.

// Unites the targets of `arcs_` from `first` to `end`, which must be sorted and distinct.
AcyclicStore::Node AcyclicStore::unite_sets(std::size_t first, std::size_t end) {
  if (end - first <= 1) return first == end ? kEmpty : static_cast<Node>(arcs_[first]);
  const std::span<const std::uint64_t> members(&arcs_[first], end - first);
  std::uint64_t mixed = 0;
  for (const std::uint64_t arc : members) mixed = mix_into(mixed, static_cast<Node>(arc));
  const auto hash = static_cast<std::uint32_t>(mixed);
  const std::uint32_t known = find_entry(union_index_.slots, hash, [&](std::uint32_t at) {
    return unions_[at] == members.size() &&
           std::equal(members.begin(), members.end(), &unions_[at + 2],
                      [](std::uint64_t arc, Node node) { return static_cast<Node>(arc) == node; });
  });
  if (known != 0) return unions_[known + 1];

  const Node united = unite_branches({}, 0, first, end);
  reserve(unions_, 2 + end - first);
  const auto at = static_cast<std::uint32_t>(unions_.size());
  unions_.insert(unions_.end(), {static_cast<Node>(end - first), united});
  for (std::size_t i = first; i < end; ++i) unions_.push_back(static_cast<Node>(arcs_[i]));
  insert(union_index_, {hash, at});
  return united;
}

void AcyclicStore::sort_by_byte(std::span<Branch> branches, std::size_t depth) {
  // The texts are scattered in memory, so each is read only once.
  ranks_.resize(branches.size());
  for (std::size_t i = 0; i < branches.size(); ++i)
    ranks_[i] = static_cast<std::uint16_t>(rank_at(branches[i], depth));
  if (std::ranges::is_sorted(ranks_)) return;
  unsorted_.assign(branches.begin(), branches.end());
  if (branches.size() <= 32) {
    // A branch's place is the number of smaller keys, which is counted without a jump.
    std::array<std::int16_t, 32> keys{};
    keys.fill(INT16_MAX);
    for (std::size_t i = 0; i < branches.size(); ++i)
      keys[i] = static_cast<std::int16_t>((ranks_[i] * keys.size()) + i);
    for (std::size_t i = 0; i < branches.size(); ++i) {
      unsigned place = 0;
      for (const std::int16_t key : keys) place += key < keys[i] ? 1 : 0;
      branches[place] = unsorted_[i];
    }
    return;
  }
  std::array<std::uint32_t, 258> starts{};
  for (const std::uint16_t rank : ranks_) ++starts[rank + 1];
  for (std::size_t i = 1; i < starts.size(); ++i) starts[i] += starts[i - 1];
  for (std::size_t i = 0; i < branches.size(); ++i) branches[starts[ranks_[i]]++] = unsorted_[i];
}

// Pushes the arcs of the targets of `arcs_` from `first` to `end`, and returns their merged value.
inline AcyclicStore::Value AcyclicStore::push_arcs_of(std::size_t first, std::size_t end) {
  Value merged = kNoValue;
  for (std::size_t i = first; i < end; ++i) {
    const auto member = static_cast<Node>(arcs_[i]);
    if (const Value own = value(member); own != kNoValue && own != merged) {
      has_merged_ = has_merged_ || merged != kNoValue;
      merged = merged == kNoValue ? own : merge_(merged, own);
    }
    for (const Edge edge : edges(member))
      arcs_.push_back((std::uint64_t{edge.label + 1U} << 32U) | edge.target);
  }
  return merged;
}

// Unites the branches, without the first `depth` bytes that their prefixes share, and the targets
// of `arcs_` from `first` to `end`.
AcyclicStore::Node AcyclicStore::unite_branches(std::span<Branch> branches, std::size_t depth,
                                                std::size_t first, std::size_t end) {
  if (branches.size() == 1 && first == end)
    return prepend(branches[0].prefix.substr(depth), branches[0].node);
  const std::size_t base = arcs_.size();
  const auto sort_from = [&](std::size_t from) {
    const auto begin = arcs_.begin() + static_cast<std::ptrdiff_t>(from);
    std::sort(begin, arcs_.end());
    arcs_.erase(std::unique(begin, arcs_.end()), arcs_.end());
  };
  if (!branches.empty()) {
    sort_by_byte(branches, depth);
    for (std::size_t i = first; i < end; ++i) arcs_.push_back(static_cast<Node>(arcs_[i]));
    for (; !branches.empty() && rank_at(branches[0], depth) == 0; branches = branches.subspan(1))
      arcs_.push_back(branches[0].node);
    sort_from(base);
    first = base;
    end = arcs_.size();
    if (branches.empty()) {
      const Node united = unite_sets(first, end);
      arcs_.resize(base);
      return united;
    }
  }

  std::size_t next = arcs_.size();
  const Value merged = push_arcs_of(first, end);
  if (end - first > 1) sort_from(next);
  const std::size_t last = arcs_.size();
  const std::size_t first_edge = new_edges_.size();
  while (next < last || !branches.empty()) {
    const auto rank = static_cast<unsigned>(
        std::min<std::uint64_t>(next < last ? arcs_[next] >> 32U : kNone,
                                branches.empty() ? kNone : rank_at(branches[0], depth)));
    const std::size_t from = next;
    while (next < last && arcs_[next] >> 32U == rank) ++next;
    std::size_t count = 0;
    while (count < branches.size() && rank_at(branches[count], depth) == rank) ++count;
    const Node target = count == 0 ? unite_sets(from, next)
                                   : unite_branches(branches.first(count), depth + 1, from, next);
    new_edges_.push_back({target, static_cast<std::uint8_t>(rank - 1)});
    branches = branches.subspan(count);
  }
  arcs_.resize(base);
  return finish(merged, first_edge);
}

// NOLINTEND(misc-no-recursion)

}  // namespace minlex::automata
