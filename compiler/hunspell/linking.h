#pragma once

#include "compiler/hunspell/import.h"

// Decides whether compile() may write a linked file.
namespace minlex::hunspell {

// `description` is null without a Hunspell dictionary. Throws kInvalidArgument if the options ask
// for links, and something else that they ask for needs the minimal automaton.
Linking linking_for(const CompileOptions& options, const Description* description);

// Throws kLimit unless a linked file may hold these paths. Warns if the user did not ask for one.
void accept_links(const Dictionary& paths, const CompileOptions& options);

}  // namespace minlex::hunspell
