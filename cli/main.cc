#include <csignal>
#include <exception>
#include <new>
#include <string>
#include <vector>

#include "cli/commands/commands.h"
#include "cli/output.h"

namespace minlex::cli {
namespace {

constexpr const char* kDetails =
    R"(Results go to standard output, one a line, and messages to standard error.
Exit status: 0 yes, 1 no (a word is missing, nothing matched), 2 error.
`-` names standard input. Put `--` before a word that starts with a dash.

Example:
  minlex compile /usr/share/dict/american-english -o words.dawg
  minlex prefix words.dawg automat)";

Exit run(int argc, const char* const* argv) {
  CommandSet set{"minlex", "Compiles word lists into minimal automata, and queries them.",
                 kDetails};
  std::vector<NamedCommand>& commands = set.commands;
  commands.push_back({"compile", make_compile()});
  commands.push_back({"update", make_update()});
  commands.push_back({"contains", make_contains()});
  commands.push_back({"prefix", make_prefix()});
  commands.push_back({"list", make_list()});
  commands.push_back({"prefixes-of", make_prefixes_of()});
  commands.push_back({"id", make_id()});
  commands.push_back({"word", make_word()});
  commands.push_back({"info", make_info()});
  commands.push_back({"verify", make_verify()});
  commands.push_back({"dot", make_dot()});
  const Exit status = parse_and_run(set, std::vector<std::string>(argv + 1, argv + argc));
  flush_output();
  return status;
}

}  // namespace
}  // namespace minlex::cli

int main(int argc, char** argv) {
  // Past a limit on file size, get an error to report instead of being killed.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return static_cast<int>(minlex::cli::run(argc, argv));
  } catch (const std::bad_alloc&) {
    minlex::cli::print_message(
        "minlex: out of memory; compiling takes least with --algorithm sorted or unsorted");
  } catch (const std::exception& error) {
    minlex::cli::print_message(std::string("minlex: ") + error.what());
  }
  return static_cast<int>(minlex::cli::Exit::kError);
}
