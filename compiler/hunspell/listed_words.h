#pragma once

#include "compiler/support/workspace.h"
#include "minlex/compile.h"

// The words of lists and tables that join a Hunspell dictionary, or leave it.
namespace minlex::hunspell {

// Returns the words with the spelling variants of `stored` replaced, as a query's are.
Dawg in_stored_spelling(const Dawg& words, const DictionaryInfo& stored,
                        const Workspace& workspace);

// For words that are taken as they are: warns of the first that seems to have flags or a model.
void warn_of_unread_model(const Dawg& words, const WarningCallback& on_warning);

}  // namespace minlex::hunspell
