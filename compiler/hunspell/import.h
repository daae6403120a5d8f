#pragma once

#include <optional>
#include <string>

#include "compiler/tables/extras.h"
#include "minlex/compile.h"
#include "minlex/dawg.h"

namespace minlex::hunspell {

// If `path` names a .dic file with an .aff file beside it, returns the path of the .aff file.
std::optional<std::string> affix_file_of(const std::string& path);

struct Import {
  Dawg words;
  Extras extras;  // The spelling sections.
};

// Compiles a Hunspell dictionary. Every stem is expanded with its affixes into a plain set of
// words, so that no affix is stripped at lookup time. Compounds become a second automaton, and the
// remaining directives are stored as rules. Time and memory grow with the number of forms, and
// kLimit is thrown if they exceed the workspace.
Import import_dictionary(const std::string& dic, const std::string& aff,
                         const CompileOptions& options, const Workspace& workspace);

}  // namespace minlex::hunspell
