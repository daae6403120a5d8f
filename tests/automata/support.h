#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/automata.h"
#include "tests/support/oracle.h"

// Slow and plain counterparts of the library's algorithms.
namespace minlex::automata::test {

using minlex::test::expect_error;
using minlex::test::for_each_seed;
using minlex::test::Random;

using Language = std::set<std::string>;

struct Shape {
  unsigned max_states = 6;
  unsigned letters = 2;  // From a on.
  bool has_epsilon = true;
  bool is_acyclic = false;
};
Nfa random_nfa(Random& random, const Shape& shape = {});
Dfa random_dfa(Random& random, const Shape& shape = {});

// States are digits from 1. Each row is one state's targets on `symbols`, with - for none.
Dfa table_dfa(std::string_view symbols, State start, std::string_view finals,
              const std::vector<std::string_view>& rows);

// Shortest first, and then in order.
std::vector<std::string> all_strings(std::string_view letters, std::size_t max_length);

// By a search of pairs of a state and a place in the word.
bool slowly_accepts(const Nfa& nfa, std::string_view word);

// Strings over a and b, up to this length, are what the tests compare.
inline constexpr std::size_t kLength = 6;
Language strings_where(const std::function<bool(const std::string&)>& holds);
Language language_of(const Nfa& nfa);

// By marking pairs of states that some word tells apart.
std::size_t count_distinct_live_states(const Dfa& dfa);

inline Dfa minimal(const Nfa& nfa) { return minimize(determinize(nfa)); }
inline Nfa textbook(std::string_view pattern) {
  return thompson(Regex(pattern, {Notation::kTextbook}));
}
inline void expect_trimmed(const Nfa& nfa) { EXPECT_EQ(trim(nfa).size(), nfa.size()); }

}  // namespace minlex::automata::test
