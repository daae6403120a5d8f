#pragma once

#include <memory>

#include "cli/framework/command.h"
#include "cli/queries/lexicon.h"

namespace minlex::cli {

std::unique_ptr<Command> make_compile();
std::unique_ptr<Command> make_update();
std::unique_ptr<Command> make_convert();
std::unique_ptr<Command> make_verify();
std::unique_ptr<Command> make_dot();
std::unique_ptr<Command> make_fa();
void add_set_operations(std::vector<NamedCommand>& commands);
// A subcommand that minlex-net carries out.
std::unique_ptr<Command> make_handover(std::string summary);

// The subcommands that a file and a server both answer.
void add_queries(std::vector<NamedCommand>& commands, MakeLexicon make_lexicon);
std::unique_ptr<Command> make_contains(std::unique_ptr<Lexicon> lexicon);
std::unique_ptr<Command> make_prefix(std::unique_ptr<Lexicon> lexicon);
std::unique_ptr<Command> make_list(std::unique_ptr<Lexicon> lexicon);
std::unique_ptr<Command> make_prefixes_of(std::unique_ptr<Lexicon> lexicon);
std::unique_ptr<Command> make_grep(std::unique_ptr<Lexicon> lexicon);
std::unique_ptr<Command> make_fuzzy(std::unique_ptr<Lexicon> lexicon);
std::unique_ptr<Command> make_complete(std::unique_ptr<Lexicon> lexicon);
std::unique_ptr<Command> make_check(std::unique_ptr<Lexicon> lexicon);
std::unique_ptr<Command> make_suggest(std::unique_ptr<Lexicon> lexicon);
std::unique_ptr<Command> make_id(std::unique_ptr<Lexicon> lexicon);
std::unique_ptr<Command> make_word(std::unique_ptr<Lexicon> lexicon);
std::unique_ptr<Command> make_get(std::unique_ptr<Lexicon> lexicon);
std::unique_ptr<Command> make_info(std::unique_ptr<Lexicon> lexicon);

}  // namespace minlex::cli
