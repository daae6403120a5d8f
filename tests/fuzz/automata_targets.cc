#include <algorithm>
#include <sstream>
#include <vector>

#include "minlex/automata.h"
#include "minlex/grep.h"
#include "tests/fuzz/targets.h"

namespace minlex::fuzz {
namespace {

using automata::Nfa;

automata::Limits small_limits(Budget& work) { return {2000, 4 << 20, &work}; }

void require_equivalent(const Nfa& a, const Nfa& b, const char* claim) {
  Budget work(200'000);
  succeeds([&] { require(!find_difference(a, b, small_limits(work)), claim); });
}

void write_and_read(const Nfa& nfa) {
  std::ostringstream text;
  write_att(nfa, text);
  require_equivalent(nfa, automata::read_att(text.str()).nfa, "AT&T text reads back");
  succeeds([&] { write_dot(nfa, text); });

  Budget work(200'000);
  const automata::Limits limits = small_limits(work);
  succeeds([&] {
    require_equivalent(nfa, minimize(determinize(nfa, limits)), "minimizing keeps the language");
    const automata::Regex pattern(to_regex(nfa, {}, limits), {}, limits);
    require_equivalent(nfa, thompson(pattern, limits), "a written pattern reads back");
  });
}

}  // namespace

void regex(std::string_view input) {
  const auto notation =
      (take_choice(input) & 3U) == 1 ? automata::Notation::kTextbook : automata::Notation::kRe2;
  Budget work(500'000);
  const automata::Limits limits = small_limits(work);
  succeeds([&] {
    const automata::Regex pattern(input, {.notation = notation, .normalizes = true}, limits);
    const Nfa nfa = thompson(pattern, limits);
    std::vector<std::string> matches;
    for (const std::string_view word :
         grep(sample_dictionary(), input, {.notation = notation, .work = &work}))
      matches.emplace_back(word);
    for (const std::string_view word : sample_dictionary().words()) {
      require(accepts(nfa, automata::to_word(word)) == std::ranges::binary_search(matches, word),
              "grep agrees with the NFA");
    }
    require_equivalent(nfa, position_automaton(pattern, limits), "Glushkov agrees with Thompson");
    require_equivalent(nfa, common_follow_sets(pattern, limits), "follow sets agree with Thompson");
  });
}

void att(std::string_view input) {
  Nfa nfa;
  if (succeeds([&] { nfa = automata::read_att(input).nfa; })) write_and_read(nfa);
}

void grammar(std::string_view input) {
  const auto spelling = static_cast<automata::Spelling>(take_choice(input) & 1U);
  Nfa nfa;
  if (succeeds([&] { nfa = automata::read_grammar(input, "grammar", spelling); }))
    write_and_read(nfa);
}

}  // namespace minlex::fuzz
