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

// One subcommand of `minlex fa`: its arguments, and what it does with them.
struct Recipe {
  enum class Inputs : std::uint8_t { kNone, kOne, kTwo, kTwoOrMore };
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
  // The first is the default.
  std::vector<std::string> algorithms = {};
  // Those of Job's arguments that it takes besides the ones that all take.
  std::vector<Extra> extras = {};
};

// A recipe's arguments, with the reading and writing that recipes share.
class Job final : public Command {
 public:
  explicit Job(Recipe recipe) : recipe_(std::move(recipe)) {}

  void declare(Arguments& arguments) override;
  Exit run() override;

  automata::Limits limits() { return limit_options_.limits(); }
  automata::Spelling spelling() const noexcept;
  automata::RegexOptions regex_options() const noexcept;
  // As text, or with --labels as numbers.
  automata::Word word(const std::string& given) const;

  automata::NumberedNfa read_numbered(std::size_t index = 0);
  automata::Nfa read(std::size_t index = 0) { return read_numbered(index).nfa; }
  // Refuses an NFA.
  automata::Dfa as_dfa(const automata::Nfa& nfa, std::size_t index = 0) const;
  // The symbols of --alphabet and, with --complete, of all that was read.
  std::vector<automata::Symbol> alphabet() const;

  // To -o, atomically, or else to standard output.
  void write_text(const std::function<void(std::ostream&)>& write) const;
  Exit write(const automata::Nfa& nfa) const;
  // In canonical form, and complete if that was asked for.
  Exit write(const automata::Dfa& dfa);

  std::vector<std::string> inputs;
  std::string algorithm;
  std::string text;  // PATTERN, WORD or FILE.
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
