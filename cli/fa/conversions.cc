// The subcommands that convert between automata and other forms.

#include <ostream>

#include "base/system/internal/standard_input.h"
#include "cli/fa/job.h"
#include "compiler/input/internal/text_file.h"
#include "minlex/dictionary_automaton.h"
#include "minlex/word_list.h"

namespace minlex::cli::fa {
namespace {

using namespace automata;

Exit run_from_regex(Job& job) {
  const Regex regex(job.text, job.regex_options(), job.limits());
  if (job.algorithm == "position") return job.write(position_automaton(regex, job.limits()));
  if (job.algorithm == "cfs") return job.write(common_follow_sets(regex, job.limits()));
  return job.write(thompson(regex, job.limits()));
}

Exit run_from_grammar(Job& job) {
  const TextFile file = read_automaton_file(job.text, job.encoding);
  return job.write(read_grammar(composed(file.text), file.name, job.spelling()));
}

Exit run_from_words(Job& job) {
  std::vector<Word> words;
  read_word_list(job.text, {.encoding = job.encoding},
                 [&](std::string_view word) { words.push_back(to_word(word, job.spelling())); });
  return job.write((job.algorithm == "watson" ? build_watson : trie)(words, job.limits()));
}

Exit run_from_dictionary(Job& job) {
  if (job.spelling() != Spelling::kBytes) {
    throw Error(ErrorCode::kInvalidArgument,
                "a dictionary's labels are bytes; leave out --characters");
  }
  return job.write(to_automaton(Dictionary::open(path_to_read(job.text))));
}

Exit run_to_regex(Job& job) {
  const std::string pattern = to_regex(job.read(), job.regex_options(), job.limits());
  job.write_text([&](std::ostream& out) { out << pattern << '\n'; });
  return Exit::kYes;
}

Exit run_dot(Job& job) {
  const NumberedNfa input = job.read_numbered();
  job.write_text(
      [&](std::ostream& out) { write_dot(input.nfa, out, job.spelling(), input.numbers); });
  return Exit::kYes;
}

}  // namespace

std::vector<Recipe> conversions() {
  using enum Recipe::Inputs;
  using enum Recipe::Extra;
  return {
      {"from-regex",
       "Make an NFA for a pattern",
       kNone,
       run_from_regex,
       {"thompson", "position", "cfs"},
       {kPattern, kOutput, kTextbook}},
      {"from-grammar",
       "Make an NFA for a right-regular or left-regular grammar",
       kNone,
       run_from_grammar,
       {},
       {kFile, kOutput}},
      {"from-words",
       "Make a DFA for a word list",
       kNone,
       run_from_words,
       {"trie", "watson"},
       {kFile, kOutput}},
      {"from-dictionary",
       "Print a dictionary's automaton",
       kNone,
       run_from_dictionary,
       {},
       {kFile, kOutput}},
      {"kmp",
       "Make the Knuth-Morris-Pratt DFA of the texts that end with a word",
       kNone,
       [](Job& job) { return job.write(kmp(job.word(job.text), job.alphabet(), job.limits())); },
       {},
       {kWord, kOutput, kAlphabet, kLabels}},
      {"to-regex",
       "Print a pattern for an automaton",
       kOne,
       run_to_regex,
       {},
       {kOutput, kTextbook}},
      {"dot", "Print an automaton for Graphviz", kOne, run_dot, {}, {kOutput}},
  };
}

}  // namespace minlex::cli::fa
