#include "cli/commands/commands.h"
#include "cli/output.h"
#include "cli/query_command.h"

namespace minlex::cli {
namespace {

class VerifyCommand final : public QueryCommand {
  void declare_query(Arguments& arguments) override {
    arguments.describe("Check a dictionary's checksum and whole structure",
                       "Exit status: 0 if it is sound, 2 if not.");
  }

  Exit query(const Dictionary& dictionary) override {
    dictionary.verify();
    print_line(printable(path()), "ok");
    return Exit::kYes;
  }
};

}  // namespace

std::unique_ptr<Command> make_verify() { return std::make_unique<VerifyCommand>(); }

}  // namespace minlex::cli
