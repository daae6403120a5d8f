#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace minlex::bench {

// Receives an automaton whose start is state 0. Both contenders get theirs this way.
struct AutomatonSink {
  std::function<void()> add_state;
  std::function<void(std::uint32_t source, std::uint32_t label, std::uint32_t target)> add_arc;
  std::function<void(std::uint32_t state)> set_final;
};

// chains: a path for each of `size` words of the list, from one start.
// trie:   the tree of those words.
// random: a complete DFA with `size` states over two letters, half of them final.
// family: the NFA for "the `size`th letter from the end is a".
// window: its DFA, of 2^`size` states.
void generate(const std::string& family, std::uint32_t size, const std::string& word_list,
              const AutomatonSink& sink);

}  // namespace minlex::bench
