#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "runtime/layout.h"

namespace minlex::spelling {

// A few words that can be added to at any time, as a Graph, so that it is searched like a file.
// A State and the Arc that leads to it are both the index of a node.
class WordTree {
 public:
  void add(std::string_view word) {
    State state = root();
    for (const char byte : word) {
      const auto wanted = static_cast<std::uint8_t>(byte);
      if (find_arc(state, wanted) == kNoArc) {
        nodes_.push_back({.label = wanted});
        Arc* link = &nodes_[state].first_child;
        while (*link != kNoArc && label(*link) < wanted) link = &nodes_[*link].next_sibling;
        nodes_.back().next_sibling = *link;
        *link = nodes_.size() - 1;
      }
      state = find_arc(state, wanted);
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
  struct Node {
    Arc first_child = kNoArc;
    Arc next_sibling = kNoArc;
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
