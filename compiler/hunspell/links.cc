#include "compiler/hunspell/links.h"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include <vector>

#include "runtime/internal/links.h"

namespace minlex::hunspell {
namespace {

bool has_letters(const Store& store, Node node) {
  return !store.edges(node).empty() && store.edges(node).front().label < kFirstLink;
}

// Returns a node without letters that has the words of all the members. It is a tree of links.
Node link_to(Store& store, std::vector<Node> members) {
  std::ranges::sort(members);
  members.erase(std::ranges::unique(members).begin(), members.end());
  std::vector<Store::Edge> links;
  while (members.size() > 1 || has_letters(store, members.front())) {
    std::size_t parents = 0;
    for (std::size_t i = 0; i < members.size(); ++i) {
      links.push_back({members[i], static_cast<std::uint8_t>(kFirstLink + links.size())});
      if (links.size() < kLinksOfAState && i + 1 < members.size()) continue;
      members[parents++] = store.make(Store::kNoValue, links);
      links.clear();
    }
    members.resize(parents);
  }
  return members.front();
}

class Unlinker {
 public:
  explicit Unlinker(Store& store) : store_(store) {}

  // NOLINTNEXTLINE(misc-no-recursion): no word is longer than kLongestWord.
  Node run(Node node, Node guide) {
    if (node == Store::kEmpty || guide == Store::kEmpty) return node;
    if (const auto known = memo_.find({node, guide}); known != memo_.end()) return known->second;
    Value value = Store::kNoValue;
    std::map<std::uint8_t, std::vector<Node>> targets;
    for (std::vector<Node> open{node}; !open.empty();) {
      const Node member = open.back();
      open.pop_back();
      value = std::min(value, store_.value(member));
      for (const Store::Edge edge : store_.edges(member))
        (edge.label < kFirstLink ? targets[edge.label] : open).push_back(Node{edge.target});
    }
    std::vector<Store::Edge> edges;
    for (const auto& [label, all] : targets) {
      const Node target = all.size() == 1 ? all.front() : link_to(store_, all);
      edges.push_back(
          {run(target, store_.follow(guide, std::string(1, static_cast<char>(label)))), label});
    }
    return memo_[{node, guide}] = store_.make(value, edges);
  }

 private:
  Store& store_;
  absl::flat_hash_map<std::pair<Node, Node>, Node> memo_;
};

// Returns all the byte strings that have the shape of `count` characters in UTF-8.
Node any_characters(Store& store, std::size_t count) {
  const auto add = [](std::vector<Store::Edge>& edges, unsigned first, unsigned end, Node target) {
    while (first < end) edges.push_back({target, static_cast<std::uint8_t>(first++)});
  };
  constexpr std::array<unsigned, 4> kLeads{0xC0, 0xE0, 0xF0, kFirstLink};
  Node rest = store.make(0);
  while (count-- != 0) {
    std::vector<Store::Edge> leads;
    add(leads, 0, 0x80, rest);
    for (std::size_t size = 0; size + 1 < kLeads.size(); ++size) {
      std::vector<Store::Edge> continuations;
      add(continuations, 0x80, 0xC0, rest);
      rest = store.make(Store::kNoValue, continuations);
      add(leads, kLeads[size], kLeads[size + 1], rest);
    }
    rest = store.make(Store::kNoValue, leads);
  }
  return rest;
}

}  // namespace

// Once the nodes have only links and their texts differ, uniting them never makes two nodes meet.
Node link_together(Store& store, std::span<Store::Branch> branches) {
  std::ranges::sort(branches, {}, &Store::Branch::prefix);
  std::size_t texts = 0;
  std::vector<Node> members;
  for (std::size_t i = 0; i < branches.size(); ++i) {
    if (branches[i].node != Store::kEmpty) members.push_back(branches[i].node);
    const bool is_last = i + 1 == branches.size() || branches[i + 1].prefix != branches[i].prefix;
    if (is_last && !members.empty())
      branches[texts++] = {branches[i].prefix, link_to(store, std::exchange(members, {}))};
  }
  return store.unite(branches.first(texts));
}

Node unlinked_along(Store& store, Node linked, Node guide) {
  return Unlinker(store).run(linked, guide);
}

Node unlinked_at_start(Store& store, Node linked, std::size_t count) {
  return unlinked_along(store, linked, any_characters(store, count));
}

}  // namespace minlex::hunspell
