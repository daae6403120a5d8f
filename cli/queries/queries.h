#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "cli/queries/query_command.h"

// The subcommands that work both on a dictionary file and on a server.
namespace minlex::cli {

// Collects query subcommands in `all`, giving each a lexicon source from `make_source`.
struct QueryCommands {
  template <typename Query>
  void add(std::string name) const {
    all.push_back({std::move(name), std::make_unique<Query>(make_source())});
  }

  std::vector<NamedCommand>& all;
  std::unique_ptr<LexiconSource> (*make_source)();
  // On files, the spelling subcommands take several dictionaries, and `check` may take none.
  std::unique_ptr<LexiconSource> (*make_spelling_source)();
  std::unique_ptr<Command> (*make_check)();
};

// Each of these adds the subcommands of one source file in this folder.
void add_membership(const QueryCommands& commands);
void add_listings(const QueryCommands& commands);
void add_similar(const QueryCommands& commands);
void add_records(const QueryCommands& commands);
void add_scanning(const QueryCommands& commands);
void add_spelling(const QueryCommands& commands);
void add_lemmas(const QueryCommands& commands);
void add_tables(const QueryCommands& commands);
void add_around(const QueryCommands& commands);
void add_info(const QueryCommands& commands);

// Adds all the query subcommands, in the order in which the help lists them.
inline void add_queries(const QueryCommands& commands) {
  add_membership(commands);
  add_listings(commands);
  add_similar(commands);
  add_records(commands);
  add_scanning(commands);
  add_spelling(commands);
  add_lemmas(commands);
  add_tables(commands);
  add_around(commands);
  add_info(commands);
}

}  // namespace minlex::cli
