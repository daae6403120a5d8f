#pragma once

#include <optional>
#include <span>

#include "compiler/hunspell/import.h"

// Changes the stems of dictionaries that were compiled from Hunspell files.
namespace minlex::hunspell {

// Returns the spelling sections, apart from the marks, for the result of a set operation. If the
// sources differ only in their stems, a union has the compounds of all the stems together. Throws
// kUnsupported if their rules cannot be merged.
Extras merged_spelling(std::span<const Dictionary> sources, bool is_union,
                       const ImportOptions& options, const Workspace& workspace);

// The result of reading the models in the words that an update adds.
struct ModelledAdditions {
  Dawg words;  // With each entry that names a model replaced by its word's forms.
  std::optional<Dictionary> marks;  // Those of the new forms.
  Extras sections;                  // The other spelling sections, if they change.
};

// `dictionary` must have affixes.
ModelledAdditions apply_models(const Dictionary& dictionary, const Dawg& additions,
                               const UpdateOptions& options, const Workspace& workspace);

}  // namespace minlex::hunspell
