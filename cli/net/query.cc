#include <algorithm>
#include <cassert>

#include "cli/framework/output.h"
#include "cli/net/commands.h"
#include "cli/net/server_address.h"
#include "cli/queries/queries.h"

namespace minlex::cli {
namespace {

constexpr const char* kQuerySummary = "Ask a server, with the same subcommands as for a file";
constexpr const char* kQueryDetails =
    R"(minlex query HOST:PORT SUBCOMMAND NAME ...
NAME is a dictionary on the server. Output and exit status are those of the local subcommand.

Example:
  minlex query 127.0.0.1:50051 dictionaries
  minlex query 127.0.0.1:50051 prefix words automat --limit 5
  minlex query 127.0.0.1:50051 add words automatonic)";

class DictionariesCommand final : public Command {
  void declare(Arguments& arguments) override {
    arguments.describe("Print each dictionary's name and number of words",
                       "Exit status: 1 if there is none.");
    server_.declare_name(arguments);
    server_.declare_options(arguments);
  }

  Exit run() override {
    const std::vector<RemoteDictionary> dictionaries = server_.connect().dictionaries();
    for (const RemoteDictionary& dictionary : dictionaries) {
      print_line(printable(dictionary.name()), describe_word_count(dictionary.info()));
    }
    return yes_if(!dictionaries.empty());
  }

  ServerAddress server_;
};

class QueryServerCommand final : public Command {
  void declare(Arguments& arguments) override {
    arguments.describe(kQuerySummary, kQueryDetails);
    arguments.take_unparsed(arguments_);
  }

  // The user writes the subcommand after the address. It is moved to the front, so that the address
  // and the connection's options are parsed as the subcommand's own arguments.
  Exit run() override {
    CommandSet set{"minlex query", kQuerySummary, kQueryDetails};
    set.commands.push_back({"dictionaries", std::make_unique<DictionariesCommand>()});
    assert(!arguments_.empty());  // The first is "query".
    add_queries({set.commands, make_server_source, make_server_source, make_server_check});
    add_word_writes(set.commands);
    add_file_writes(set.commands);
    arguments_.erase(arguments_.begin());
    auto subcommand =
        std::ranges::find_first_of(arguments_, set.commands, {}, {}, &NamedCommand::name);
    if (subcommand != arguments_.end()) {
      std::rotate(arguments_.begin(), subcommand, subcommand + 1);
    } else if (!arguments_.empty() && !arguments_.front().starts_with('-')) {
      // There is no known subcommand. Drop the address, so that the error names what follows it.
      arguments_.erase(arguments_.begin());
    }
    return parse_and_run(set, arguments_);
  }

  std::vector<std::string> arguments_;
};

}  // namespace

std::unique_ptr<Command> make_query() { return std::make_unique<QueryServerCommand>(); }

}  // namespace minlex::cli
