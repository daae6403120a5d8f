#include "cli/commands/commands.h"
#include "cli/output.h"
#include "cli/query_command.h"

namespace minlex::cli {
namespace {

class IdCommand final : public QueryCommand {
  void declare_query(Arguments& arguments) override {
    arguments.describe("Print each word's id: its position in byte order, from 0",
                       "The dictionary must be compiled with --ids. A missing word gets an empty\n"
                       "line, so that answers stay in step with questions, and exit status 1.");
    words_.declare(arguments);
  }

  Exit query(const Dictionary& dictionary) override {
    bool all_found = true;
    words_.for_each(dictionary, [&](std::string_view word) {
      const std::optional<std::uint64_t> id = dictionary.id(word);
      print_line(id ? std::to_string(*id) : "");
      all_found = all_found && (id || words_.is_blank_line(dictionary, word));
    });
    return yes_if(all_found);
  }

  bool reads_standard_input() const override { return words_.are_on_standard_input(); }

  QueryWords words_;
};

}  // namespace

std::unique_ptr<Command> make_id() { return std::make_unique<IdCommand>(); }

}  // namespace minlex::cli
