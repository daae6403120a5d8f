// The subcommands that go from forms to lemmas, and back.

#include <cassert>

#include "cli/framework/output.h"
#include "cli/queries/queries.h"

namespace minlex::cli {
namespace {

class AnalyzeCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe(
        "Print each word's lemmas and tags",
        "The dictionary must be compiled with --analyses. Each reading gets a line: the\n"
        "word, a lemma and its tags. Exit status: 1 if some word has none.\n\n"
        "Example: minlex analyze fr.dawg chevaux");
    words_.declare(arguments);
  }

  Exit query(const Lexicon& lexicon) override {
    bool all_known = true;
    words_.for_each_batch(lexicon, [&](std::span<const std::string_view> words) {
      const std::vector<std::vector<Reading>> readings = lexicon.analyze({words}).readings;
      assert(readings.size() == words.size());
      for (std::size_t i = 0; i < words.size(); ++i) {
        for (const Reading& reading : readings[i])
          print_line(words[i], reading.lemma + '\t' + reading.tags);
        all_known = all_known && (!readings[i].empty() || words_.is_blank_line(lexicon, words[i]));
      }
    });
    return yes_if(all_known);
  }

  bool reads_standard_input() const override { return words_.are_on_standard_input(); }

  QueryWords words_;
};

class FormsCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe(
        "Print the forms of a lemma",
        "The dictionary must be compiled with --analyses. Each form comes with its tags.\n"
        "Exit status: 1 if there is none.\n\nExample: minlex forms fr.dawg cheval");
    arguments.required("LEMMA", lemma_, "The lemma");
    arguments.number("--limit", limit_, "Stop after this many", 1);
  }

  Exit query(const Lexicon& lexicon) override {
    const std::vector<Form> forms = lexicon.forms({lemma_, limit_}).forms;
    for (const Form& form : forms) print_line(form.form, form.tags);
    return yes_if(!forms.empty());
  }

  std::string lemma_;
  std::uint64_t limit_ = kNoLimit;
};

}  // namespace

void add_lemmas(const QueryCommands& commands) {
  commands.add<AnalyzeCommand>("analyze");
  commands.add<FormsCommand>("forms");
}

}  // namespace minlex::cli
