// The subcommands that answer questions about automata.

#include "cli/fa/job.h"
#include "cli/framework/output.h"
#include "cli/queries/query_command.h"

namespace minlex::cli::fa {
namespace {

using namespace automata;

Exit print_answer(bool answer) {
  print_line(answer ? "yes" : "no");
  return yes_if(answer);
}

// Prints "yes" if `find` finds no counterexample. Otherwise prints "no", and then a line with the
// input that accepts the counterexample, the counterexample's labels, and its text.
Exit compare(Job& job, decltype(find_difference) find) {
  const Nfa a = job.read(0);
  const std::optional<Word> word = find(a, job.read(1), job.limits());
  print_answer(!word);
  if (!word) return Exit::kYes;
  std::string labels;
  for (const Symbol symbol : *word)
    labels.append(labels.empty() ? "" : " ").append(std::to_string(symbol));
  print_line(printable(job.inputs[accepts(a, *word) ? 0 : 1]),
             labels + '\t' + printable(to_text(*word, job.spelling()).value_or("")));
  return Exit::kNo;
}

Exit run_words(Job& job) {
  const Nfa nfa = job.read();
  bool are_all_accepted = true;
  const auto answer = [&](std::span<const std::string_view> words) {
    for (const std::string_view word : words) {
      const bool is_accepted = accepts(nfa, job.word(std::string(word)));
      print_line(word, is_accepted ? "yes" : "no");
      are_all_accepted = are_all_accepted && is_accepted;
    }
  };
  if (job.words.empty()) {
    read_queries("-", {.encoding = job.encoding}, answer);
  } else {
    answer(std::vector<std::string_view>(job.words.begin(), job.words.end()));
  }
  return yes_if(are_all_accepted);
}

Exit run_info(Job& job) {
  const Nfa nfa = job.read();
  std::size_t finals = 0;
  for (automata::State state = 0; state < nfa.size(); ++state)
    finals += nfa.is_final(state) ? 1 : 0;
  print_line("states", std::to_string(nfa.size()));
  print_line("transitions", std::to_string(nfa.arc_count()));
  print_line("final_states", std::to_string(finals));
  print_line("symbols", std::to_string(nfa.alphabet().size()));
  print_line("deterministic", nfa.is_deterministic() ? "true" : "false");
  print_line("epsilon", nfa.has_epsilon() ? "true" : "false");
  return Exit::kYes;
}

Exit run_count(Job& job) {
  const Nfa nfa = job.read();
  std::optional<Natural> count;
  if (job.length != UINT64_MAX || is_finite(nfa)) {
    const Dfa dfa = nfa.is_deterministic() ? Dfa(nfa) : determinize(nfa, job.limits());
    count = job.length == UINT64_MAX ? count_words(dfa, job.limits())
                                     : count_words_up_to(dfa, job.length, job.limits());
  }
  print_line(count ? count->decimal : "infinite");
  return Exit::kYes;
}

Exit run_measure(Job& job) {
  if (job.word_option.has_value() == (job.length != UINT64_MAX)) {
    throw Error(ErrorCode::kInvalidArgument, "give either --word or --length");
  }
  const Nfa nfa = job.read();
  const Nondeterminism found = job.word_option
                                   ? measure(nfa, job.word(*job.word_option), job.limits())
                                   : measure_up_to(nfa, job.length, job.limits());
  print_line("advice", std::to_string(found.advice));
  print_line("leaves", found.leaves.decimal);
  print_line("ambiguity", found.ambiguity.decimal);
  return Exit::kYes;
}

}  // namespace

std::vector<Recipe> questions() {
  using enum Recipe::Inputs;
  using enum Recipe::Extra;
  return {
      {"info", "Print an automaton's size and kind", kOne, run_info},
      {"run", "Whether it accepts each word", kOne, run_words, {}, {kWords, kLabels}},
      {"equivalent", "Whether two accept the same words, or a shortest that only one does", kTwo,
       [](Job& job) { return compare(job, find_difference); }},
      {"included", "Whether the second accepts all of the first's words, or a shortest other", kTwo,
       [](Job& job) { return compare(job, find_word_only_in); }},
      {"isomorphic", "Whether two DFAs differ only in their states' numbers", kTwo,
       [](Job& job) {
         const Dfa a = job.as_dfa(job.read(0), 0);
         return print_answer(are_isomorphic(a, job.as_dfa(job.read(1), 1)));
       }},
      {"empty", "Whether it accepts no word", kOne,
       [](Job& job) { return print_answer(is_empty(job.read())); }},
      {"finite", "Whether it accepts finitely many words", kOne,
       [](Job& job) { return print_answer(is_finite(job.read())); }},
      {"count", "Print how many words it accepts", kOne, run_count, {}, {kLength}},
      {"measure",
       "Print an NFA's advice, leaves and ambiguity",
       kOne,
       run_measure,
       {},
       {kForWord, kLength, kLabels}},
      {"unambiguous", "Whether no word has two accepting computations", kOne,
       [](Job& job) { return print_answer(is_unambiguous(job.read(), job.limits())); }},
      {"bounded-advice", "Whether its advice has a bound", kOne,
       [](Job& job) { return print_answer(has_bounded_advice(job.read())); }},
  };
}

}  // namespace minlex::cli::fa
