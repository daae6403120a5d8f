// The subcommand that shows the automaton around a word.

#include <fmt/format.h>

#include "cli/framework/output.h"
#include "cli/queries/queries.h"

namespace minlex::cli {
namespace {

class AroundCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe(
        "Print the automaton's arcs around a word",
        "A line has the source, the target, the character, and any of three notes: `path`\n"
        "for the word's own arcs, `final` if the target accepts, and `more` if it has arcs\n"
        "that are not listed. The first line leads into the start state.\n\n"
        "Example: minlex around words.dawg automat");
    arguments.required("WORD", word_, "The word");
    arguments.number("--limit", request_.limit, "Arcs of a state, besides the word's (default: 3)",
                     1);
    arguments.number("--depth", request_.depth, "Characters to go on after the word (default: 2)");
  }

  Exit query(const Lexicon& lexicon) override {
    request_.word = word_;
    const AroundResult result = lexicon.around(request_);
    for (const NearbyArc& arc : result.arcs) {
      const std::string notes =
          fmt::format("{}{}{}", arc.is_on_path ? " path" : "", arc.is_final ? " final" : "",
                      arc.has_more ? " more" : "");
      print_line(fmt::format("{}\t{}\t{}", arc.source, arc.target, printable(arc.label)),
                 std::string_view(notes).substr(notes.empty() ? 0 : 1));
    }
    return Exit::kYes;
  }

  std::string word_;
  AroundRequest request_;
};

}  // namespace

void add_around(const QueryCommands& commands) { commands.add<AroundCommand>("around"); }

}  // namespace minlex::cli
