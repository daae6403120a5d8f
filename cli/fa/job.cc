#include "cli/fa/job.h"

#include <algorithm>
#include <cassert>
#include <sstream>

#include "automata/internal/alphabet.h"
#include "base/system/internal/standard_input.h"
#include "cli/commands/commands.h"
#include "cli/framework/output.h"
#include "compiler/input/internal/text_file.h"
#include "compiler/internal/output_file.h"

namespace minlex::cli {
namespace fa {

using namespace automata;

bool Job::takes(Recipe::Extra extra) const {
  return std::ranges::find(recipe_.extras, extra) != recipe_.extras.end();
}

void Job::declare(Arguments& arguments) {
  arguments.describe(recipe_.summary, "");
  if (recipe_.inputs == Recipe::Inputs::kOne) {
    inputs = {"-"};
    arguments.required("IN", inputs[0], "An automaton in AT&T text; - is standard input");
  } else if (recipe_.inputs != Recipe::Inputs::kNone) {
    arguments.required("IN", inputs, "Automata in AT&T text; - is standard input");
  }
  for (const Recipe::Extra extra : recipe_.extras) declare_extra(extra, arguments);
  if (!recipe_.algorithms.empty()) {
    algorithm = recipe_.algorithms.front();
    arguments.choice("--algorithm", algorithm, recipe_.algorithms, "Default: " + algorithm);
  }
  arguments.flag("--characters", is_in_characters_, "Labels are code points, not bytes of UTF-8");
  arguments.optional("--encoding", encoding, "The input's encoding (default: UTF-8 or UTF-16)");
  limit_options_.declare(arguments);
}

void Job::declare_extra(Recipe::Extra extra, Arguments& arguments) {
  switch (extra) {
    using enum Recipe::Extra;
    case kPattern:
      return arguments.required("PATTERN", text, "A regular expression in RE2's syntax");
    case kWord:
      return arguments.required("WORD", text, "The word");
    case kFile:
      return arguments.required("FILE", text, "The file; - is standard input");
    case kWords:
      return arguments.words("WORD", words, "Words; with none, standard input has one a line");
    case kOutput:
      return arguments.optional("-o,--output", output_,
                                "Where to write (default: standard output)");
    case kComplete:
      return arguments.flag("--complete", is_complete, "Add a dead state for the missing arcs");
    case kAlphabet:
      return arguments.optional("--alphabet", alphabet_option_,
                                "More symbols than the input's, as a word");
    case kLabels:
      return arguments.flag("--labels", is_in_labels_, "Words are labels with spaces between");
    case kTextbook:
      return arguments.flag("--textbook", is_textbook_, "Patterns have + for union, ε and ∅");
    case kRounds:
      return arguments.flag("--rounds", shows_rounds,
                            "Print Moore's rounds; the result then goes only to -o");
    case kForWord:
      return arguments.optional("--word", word_option, "For this word");
    case kLength:
      return arguments.number("--length", length, "For the words of up to this length", 0,
                              UINT32_MAX);
  }
}

Exit Job::run() {
  const bool is_two = recipe_.inputs == Recipe::Inputs::kTwo;
  if ((is_two || recipe_.inputs == Recipe::Inputs::kTwoOrMore) &&
      (inputs.size() < 2 || (is_two && inputs.size() > 2))) {
    throw Error(ErrorCode::kInvalidArgument,
                recipe_.name + " takes two automata" + (is_two ? "" : " or more"));
  }
  refuse_rereading_standard_input(std::ranges::count(inputs, "-") +
                                  (takes(Recipe::Extra::kWords) && words.empty() ? 1 : 0));
  // The output is checked first, so that a bad -o wastes no work, and so that a conversion cannot
  // overwrite its own source with a file of another kind.
  const OutputFile output(output_);
  if (takes(Recipe::Extra::kFile)) refuse_overwriting(output, {text});
  if (recipe_.name == "to-regex" || recipe_.name == "dot") refuse_overwriting(output, inputs);
  return recipe_.run(*this);
}

Spelling Job::spelling() const noexcept {
  return is_in_characters_ ? Spelling::kCharacters : Spelling::kBytes;
}

RegexOptions Job::regex_options() const noexcept {
  return {is_textbook_ ? Notation::kTextbook : Notation::kRe2, spelling(), true};
}

Word Job::word(const std::string& given) const {
  if (!is_in_labels_) return to_word(composed(given), spelling());
  Word labels;
  std::istringstream fields(given);
  for (std::string field; fields >> field;) {
    const std::uint64_t label = parse_number(field).value_or(0);
    if (label == 0 || label > UINT32_MAX) {
      throw Error(ErrorCode::kBadInput,
                  quote(field) + " is not a label; give whole numbers from 1 up");
    }
    labels.push_back(static_cast<Symbol>(label));
  }
  return labels;
}

NumberedNfa Job::read_numbered(std::size_t index) {
  assert(index < inputs.size());
  const TextFile file = read_automaton_file(inputs[index], encoding);
  NumberedNfa numbered = read_att(file.text, file.name, spelling());
  if (is_complete) labels_read_ = merge_alphabets(labels_read_, numbered.nfa.alphabet());
  return numbered;
}

Dfa Job::as_dfa(const Nfa& nfa, std::size_t index) const {
  if (nfa.is_deterministic()) return Dfa(nfa);
  throw Error(ErrorCode::kBadInput,
              printable(inputs[index]) +
                  ": the automaton is not deterministic; run `minlex fa determinize` first");
}

std::vector<Symbol> Job::alphabet() const {
  return merge_alphabets(labels_read_, word(alphabet_option_));
}

void Job::write_text(const std::function<void(std::ostream&)>& write) const {
  if (shows_rounds && output_ == "-") return;
  std::ostringstream out;
  out.exceptions(std::ios::badbit);
  write(out);
  flush_output();
  OutputFile(output_).replace(std::as_bytes(std::span(out.view())));
}

Exit Job::write(const Nfa& nfa) const {
  write_text([&](std::ostream& out) { write_att(nfa, out); });
  return Exit::kYes;
}

Exit Job::write(const Dfa& dfa) {
  const Dfa result = canonical(is_complete ? complete(dfa, alphabet(), limits()) : dfa);
  return write(static_cast<const Nfa&>(result));
}

}  // namespace fa

namespace {

class AutomataCommand final : public Command {
  static constexpr const char* kSummary = "Work with finite automata";
  static constexpr const char* kDetails =
      "Automata are OpenFst's AT&T text for acceptors: a line SOURCE TARGET LABEL for each arc, "
      "and a\n"
      "line STATE for each final state. The first line's state is the start, and label 0 is ε.\n\n"
      "Example: minlex fa from-regex '(a|b)*abb' | minlex fa minimize - | minlex fa dot -";

  void declare(Arguments& arguments) override {
    arguments.describe(kSummary, kDetails);
    arguments.take_unparsed(arguments_);
  }

  Exit run() override {
    CommandSet set{"minlex fa", kSummary, kDetails};
    for (const auto recipes : {fa::conversions, fa::constructions, fa::questions}) {
      for (const fa::Recipe& recipe : recipes())
        set.commands.push_back({recipe.name, std::make_unique<fa::Job>(recipe)});
    }
    assert(!arguments_.empty());  // The first is "fa".
    return parse_and_run(set, std::span(arguments_).subspan(1));
  }

  std::vector<std::string> arguments_;
};

}  // namespace

std::unique_ptr<Command> make_fa() { return std::make_unique<AutomataCommand>(); }

}  // namespace minlex::cli
