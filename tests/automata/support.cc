#include "tests/automata/support.h"

#include <algorithm>
#include <utility>

namespace minlex::automata::test {

Nfa random_nfa(Random& random, const Shape& shape) {
  Builder builder;
  const auto size = static_cast<State>(1 + (random() % shape.max_states));
  const auto any_state = [&] { return static_cast<State>(random() % size); };
  while (builder.size() < size) builder.add_state(random() % 3 == 0);
  for (auto count = random() % 3; count < 3; ++count) builder.add_initial(any_state());
  for (auto count = random() % (4UL * size); count > 0; --count) {
    const bool is_epsilon = shape.has_epsilon && random() % 5 == 0;
    const auto letter = static_cast<Symbol>('a' + (random() % shape.letters));
    builder.add_arc(any_state(), is_epsilon ? kEpsilon : letter, any_state());
  }
  return builder.build();
}

Dfa random_dfa(Random& random, const Shape& shape) {
  Builder builder;
  const auto size = static_cast<State>(1 + (random() % shape.max_states));
  const auto rarity = 2 + (random() % 6);
  while (builder.size() < size) builder.add_state(random() % rarity < 2 && random() % 4 != 0);
  builder.add_initial(0);
  for (State state = 0; state < size; ++state) {
    const State least = shape.is_acyclic ? state + 1 : 0;
    for (Symbol letter = 'a'; letter < 'a' + shape.letters && least < size; ++letter) {
      if (random() % (2 * rarity) != 0)
        builder.add_arc(state, letter, static_cast<State>(least + (random() % (size - least))));
    }
  }
  return Dfa(builder.build());
}

Dfa table_dfa(std::string_view symbols, State start, std::string_view finals,
              const std::vector<std::string_view>& rows) {
  Builder builder;
  builder.add_states(rows.size() + 1);
  builder.add_initial(start);
  for (const char digit : finals) builder.set_final(digit - '0');
  for (State state = 1; state <= rows.size(); ++state) {
    for (std::size_t column = 0; column < symbols.size(); ++column) {
      if (const char digit = rows[state - 1][column]; digit != '-')
        builder.add_arc(state, symbols[column], digit - '0');
    }
  }
  return Dfa(builder.build());
}

std::vector<std::string> all_strings(std::string_view letters, std::size_t max_length) {
  std::vector<std::string> strings{""};
  for (std::size_t next = 0; strings[next].size() < max_length; ++next) {
    for (const char letter : letters) strings.push_back(strings[next] + letter);
  }
  return strings;
}

bool slowly_accepts(const Nfa& nfa, std::string_view word) {
  std::vector<bool> is_seen(nfa.size() * (word.size() + 1));
  std::vector<std::pair<State, std::size_t>> pending;
  for (const State state : nfa.initial()) pending.emplace_back(state, 0);
  while (!pending.empty()) {
    const auto [state, place] = pending.back();
    pending.pop_back();
    if (place == word.size() && nfa.is_final(state)) return true;
    if (is_seen[(place * nfa.size()) + state]) continue;
    is_seen[(place * nfa.size()) + state] = true;
    for (const Arc& arc : nfa.arcs(state)) {
      if (arc.symbol == kEpsilon) pending.emplace_back(arc.target, place);
      if (place < word.size() && arc.symbol == symbol_of_byte(word[place]))
        pending.emplace_back(arc.target, place + 1);
    }
  }
  return false;
}

Language strings_where(const std::function<bool(const std::string&)>& holds) {
  Language language;
  for (const std::string& word : all_strings("ab", kLength)) {
    if (holds(word)) language.insert(word);
  }
  return language;
}

Language language_of(const Nfa& nfa) {
  return strings_where([&](const std::string& word) { return slowly_accepts(nfa, word); });
}

std::size_t count_distinct_live_states(const Dfa& dfa) {
  const Nfa reachable = remove_unreachable(dfa);
  const State sink = reachable.size();
  const auto next = [&](State state, Symbol symbol) {
    return state == sink || reachable.arcs(state, symbol).empty()
               ? sink
               : reachable.arcs(state, symbol)[0].target;
  };
  const auto accepts = [&](State state) { return state != sink && reachable.is_final(state); };
  const std::vector<Symbol> alphabet = dfa.alphabet();
  std::vector differ(sink + 1, std::vector<bool>(sink + 1));
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (State p = 0; p <= sink; ++p) {
      for (State q = 0; q <= sink; ++q) {
        const auto tells_apart = [&](Symbol symbol) {
          return differ[next(p, symbol)][next(q, symbol)];
        };
        if (!differ[p][q] &&
            (accepts(p) != accepts(q) || std::ranges::any_of(alphabet, tells_apart))) {
          differ[p][q] = has_changed = true;
        }
      }
    }
  }
  return std::set(differ.begin(), differ.end()).size() - 1;
}

}  // namespace minlex::automata::test
