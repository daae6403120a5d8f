// Automata made straight from words.

#include <algorithm>

#include "automata/core/meter.h"
#include "automata/internal/alphabet.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {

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
    builder.set_final(path.back());
    last = *word;
  }
  return Dfa(builder.build());
}

Dfa kmp(std::span<const Symbol> word, std::span<const Symbol> alphabet, const Limits& limits) {
  refuse_epsilon_in(word);
  const std::vector<Symbol> symbols = merge_alphabets(word, alphabet);
  const std::size_t width = symbols.size();
  check_size(limits, "the automaton", word.size() + 1, (word.size() + 1) * width * sizeof(Arc));
  detail::Rows rows;
  rows.initial = {0};
  // A state acts as its longest proper border does, except on the word's next symbol.
  for (State state = 0, border = 0; state <= word.size(); ++state) {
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
