#pragma once

#include <cassert>
#include <cstdint>
#include <string_view>
#include <vector>

#include "minlex/error.h"
#include "minlex/graph.h"

namespace minlex::spelling {

// A trie for a small set of words that can grow at any time. It is a Graph, so the code that
// searches a file searches it too. A node's children form a linked list sorted by label, so each
// step is linear in their number. A State and the Arc that leads to it are both a node's index.
class WordTree {
 public:
  void add(std::string_view word) {
    if (word.size() > UINT32_MAX - nodes_.size()) {
      throw Error(ErrorCode::kLimit, "the personal words are over 4 GiB; compile them instead");
    }
    Index state = 0;
    for (const char byte : word) {
      const auto wanted = static_cast<std::uint8_t>(byte);
      Index* link = &nodes_[state].first_child;
      while (*link != kNoArc && label(*link) < wanted) link = &nodes_[*link].next_sibling;
      state = *link;
      if (state != kNoArc && label(state) == wanted) continue;
      const Node added{.next_sibling = state, .label = wanted};
      assert(nodes_.size() < UINT32_MAX);
      state = *link = static_cast<Index>(nodes_.size());
      nodes_.push_back(added);
    }
    nodes_[state].is_final = true;
  }

  bool empty() const noexcept { return nodes_.size() == 1; }
  bool contains(std::string_view word) const noexcept;

  static State root() noexcept { return 0; }
  bool is_final(State state) const noexcept { return nodes_[state].is_final; }
  Arc find_arc(State state, std::uint8_t wanted) const noexcept {
    Arc arc = first_arc(state);
    while (arc != kNoArc && label(arc) != wanted) arc = next_arc(arc);
    return arc;
  }
  Arc first_arc(State state) const noexcept { return nodes_[state].first_child; }
  Arc next_arc(Arc arc) const noexcept { return nodes_[arc].next_sibling; }
  std::uint8_t label(Arc arc) const noexcept { return nodes_[arc].label; }
  static State target(Arc arc) noexcept { return arc; }

 private:
  using Index = std::uint32_t;
  struct Node {
    Index first_child = kNoArc;
    Index next_sibling = kNoArc;
    std::uint8_t label = 0;
    bool is_final = false;
  };

  std::vector<Node> nodes_{1};
};

inline bool WordTree::contains(std::string_view word) const noexcept {
  State state = root();
  return walk(*this, state, word) && is_final(state);
}

}  // namespace minlex::spelling
