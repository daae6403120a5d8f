#include "cli/commands/commands.h"
#include "cli/commands/dictionary_file.h"
#include "cli/dictionaries/named_dictionaries.h"
#include "cli/framework/program.h"
#include "cli/ispell/ispell.h"
#include "cli/queries/queries.h"

namespace minlex::cli {
namespace {

constexpr const char* kDetails =
    R"(Results go to standard output, one a line, and messages to standard error.
Exit status: 0 yes, 1 no (a word is missing, nothing matched), 2 error.
`-` names standard input. Put `--` before a word that starts with a dash.
With the options of hunspell or ispell, it stands in for them; see `minlex -a --help`.

Example:
  minlex compile /usr/share/dict/american-english -o words.dawg
  minlex prefix words.dawg automat)";

CommandSet make_commands() {
  CommandSet set{"minlex", "Compiles word lists into minimal automata, and queries them.",
                 kDetails};
  std::vector<NamedCommand>& commands = set.commands;
  commands.push_back({"compile", make_compile()});
  commands.push_back({"update", make_update()});
  commands.push_back({"convert", make_convert()});
  add_set_operations(commands);
  commands.push_back({"diff", make_diff()});
  commands.push_back({"count", make_count()});
  add_queries({commands, make_file_source, make_spelling_source, make_check});
  commands.push_back({"fit-costs", make_fit_costs()});
  commands.push_back({"lsp", make_lsp()});
  commands.push_back({"verify", make_verify()});
  commands.push_back({"dot", make_dot()});
  commands.push_back({"fa", make_fa()});
  commands.push_back({"serve", make_handover("Answer queries over gRPC and HTTP")});
  commands.push_back(
      {"query", make_handover("Ask a server, with the same subcommands as for a file")});
  return set;
}

Exit run(std::span<const std::string> arguments) {
  return is_ispell_call(arguments) ? run_as_ispell(arguments)
                                   : parse_and_run(make_commands(), arguments);
}

}  // namespace
}  // namespace minlex::cli

int main(int argc, char** argv) { return minlex::cli::run_program(minlex::cli::run, argc, argv); }
