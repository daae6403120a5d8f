#pragma once

#include "compiler/hunspell/affix_file.h"
#include "minlex/dictionary.h"

namespace minlex::hunspell {

// Whether the dictionary holds its affixes and stems. Those of release 0.1 do not.
bool has_affixes(const Dictionary& dictionary);

// Reads them back. Without analyses, the stems that have no flags are missing.
Description description_of(const Dictionary& dictionary);

// Adds the stems and the replacements that `all` lacks. The two must have the same rules otherwise.
void add_description(Description& all, const Description& more);

}  // namespace minlex::hunspell
