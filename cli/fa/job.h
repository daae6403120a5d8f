#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "cli/framework/command.h"
#include "cli/options/limit_options.h"
#include "minlex/automata.h"

namespace minlex::cli::fa {

class Job;

// Describes one subcommand of `minlex fa`: the arguments it takes, and the function that runs it.
struct Recipe {
  // How many automata the subcommand reads.
  enum class Inputs : std::uint8_t { kNone, kOne, kTwo, kTwoOrMore };
  // The arguments that only some subcommands take. Job::declare_extra() has their names and help.
  enum class Extra : std::uint8_t {
    kPattern,
    kWord,
    kFile,
    kWords,
    kOutput,
    kComplete,
    kAlphabet,
    kLabels,
    kTextbook,
    kRounds,
    kForWord,
    kLength
  };

  std::string name;
  std::string summary;
  Inputs inputs;
  std::function<Exit(Job&)> run;
  // The choices for --algorithm, if any. The first is the default.
  std::vector<std::string> algorithms = {};
  // The arguments that this subcommand takes besides the common ones.
  std::vector<Extra> extras = {};
};

// The command that runs a recipe. It holds the parsed arguments, and does the reading and writing
// that all recipes share.
class Job final : public Command {
 public:
  explicit Job(Recipe recipe) : recipe_(std::move(recipe)) {}

  void declare(Arguments& arguments) override;
  Exit run() override;

  automata::Limits limits() { return limit_options_.limits(); }
  automata::Spelling spelling() const noexcept;
  automata::RegexOptions regex_options() const noexcept;
  // Converts an argument to a word. The argument is text, or with --labels, numbers between spaces.
  automata::Word word(const std::string& given) const;

  // Reads inputs[index], and keeps the numbers that the file gives its states.
  automata::NumberedNfa read_numbered(std::size_t index = 0);
  automata::Nfa read(std::size_t index = 0) { return read_numbered(index).nfa; }
  // Returns `nfa` as a DFA. If it is not deterministic, throws an error that names inputs[index].
  automata::Dfa as_dfa(const automata::Nfa& nfa, std::size_t index = 0) const;
  // Returns the symbols of --alphabet and, with --complete, those of every automaton read so far.
  std::vector<automata::Symbol> alphabet() const;

  // Writes the text that `write` produces to the file of -o, atomically, or else to standard
  // output. With --rounds, standard output is left to the rounds.
  void write_text(const std::function<void(std::ostream&)>& write) const;
  Exit write(const automata::Nfa& nfa) const;
  // Writes the DFA in canonical form, completing it first if --complete was given.
  Exit write(const automata::Dfa& dfa);

  std::vector<std::string> inputs;
  std::string algorithm;
  std::string text;  // The PATTERN, WORD or FILE argument.
  std::vector<std::string> words;
  std::optional<std::string> word_option;
  std::uint64_t length = UINT64_MAX;
  std::string encoding;
  bool is_complete = false;
  bool shows_rounds = false;

 private:
  void declare_extra(Recipe::Extra extra, Arguments& arguments);
  bool takes(Recipe::Extra extra) const;

  Recipe recipe_;
  std::string output_ = "-";
  std::string alphabet_option_;
  std::vector<automata::Symbol> labels_read_;
  bool is_textbook_ = false;
  bool is_in_characters_ = false;
  bool is_in_labels_ = false;
  LimitOptions limit_options_;
};

std::vector<Recipe> constructions();
std::vector<Recipe> conversions();
std::vector<Recipe> questions();

}  // namespace minlex::cli::fa
