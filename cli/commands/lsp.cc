#include "cli/commands/commands.h"
#include "cli/dictionaries/named_dictionaries.h"
#include "cli/lsp/language_server.h"

namespace minlex::cli {
namespace {

class LspCommand final : public Command {
  void declare(Arguments& arguments) override {
    arguments.describe(
        "Check spelling in an editor, as a language server",
        "The editor starts it, and talks to it on standard input and output. It uses the\n"
        "minlex.toml and the word lists that `check` does.\n\nExample: minlex lsp");
    arguments.nonempty("DICT", names_,
                       std::string(NamedDictionaries::kHelp) +
                           "\n(default: those of minlex.toml, or the locale's)");
    options_.declare(arguments);
    arguments.flag("--stdio", uses_standard_streams_,
                   "The only transport, which some editors name");
  }

  Exit run() override {
    if (names_ == "-" || options_.settings_file == "-" ||
        options_.preferences.reads_standard_input())
      throw Error(ErrorCode::kInvalidArgument, "standard input belongs to the editor; name a file");
    EditorWorkspace workspace(options_, names_);
    return serve_editor(workspace);
  }

  std::string names_;
  ProjectOptions options_;
  bool uses_standard_streams_ = true;
};

}  // namespace

std::unique_ptr<Command> make_lsp() { return std::make_unique<LspCommand>(); }

}  // namespace minlex::cli
