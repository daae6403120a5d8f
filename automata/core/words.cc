// Automata that are built directly from words.

#include <algorithm>
#include <cassert>

#include "automata/core/meter.h"
#include "automata/internal/alphabet.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {

// In sorted order, each word shares its longest existing prefix with the word before it, so only
// the path of that word has to be kept.
Dfa trie(std::span<const Word> words, const Limits& limits) {
  if (words.empty()) return {};
  std::vector<const Word*> sorted;
  sorted.reserve(words.size());
  for (const Word& word : words) sorted.push_back(&word);
  std::ranges::sort(sorted, [](const Word* a, const Word* b) { return *a < *b; });

  Builder builder(limits);
  std::vector<State> path{builder.add_state()};
  builder.add_initial(0);
  std::span<const Symbol> last;
  for (const Word* word : sorted) {
    refuse_epsilon_in(*word);
    path.resize(1 + (std::ranges::mismatch(last, *word).in1 - last.begin()));
    while (path.size() <= word->size()) {
      const State state = builder.add_state();
      builder.add_arc(path.back(), (*word)[path.size() - 1], state);
      path.push_back(state);
    }
    assert(path.size() == word->size() + 1);
    builder.set_final(path.back());
    last = *word;
  }
  return Dfa(builder.build());
}

// A border of a prefix of the word is a shorter prefix that is also a suffix of it. Each state
// copies the arcs of the state of its longest border, and then redirects the arc on the word's next
// symbol. The old target of that arc is the next state's border. The cost is linear in the number
// of arcs.
Dfa kmp(std::span<const Symbol> word, std::span<const Symbol> alphabet, const Limits& limits) {
  refuse_epsilon_in(word);
  const std::vector<Symbol> symbols = merge_alphabets(word, alphabet);
  const std::size_t width = symbols.size();
  check_size(limits, "the automaton", word.size() + 1, (word.size() + 1) * width * sizeof(Arc));
  detail::Rows rows;
  rows.initial = {0};
  for (State state = 0, border = 0; state <= word.size(); ++state) {
    assert(state == 0 || border < state);
    for (std::size_t column = 0; column < width; ++column) {
      rows.arcs.push_back(
          {symbols[column], state == 0 ? 0 : rows.arcs[(border * width) + column].target});
    }
    if (state < word.size()) {
      const std::size_t column = std::ranges::lower_bound(symbols, word[state]) - symbols.begin();
      border = std::exchange(rows.arcs[(state * width) + column].target, state + 1);
    }
    rows.end_state(state == word.size());
  }
  return Dfa(std::move(rows));
}

}  // namespace minlex::automata
