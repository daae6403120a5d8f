#pragma once

#include <string>
#include <vector>

#include "compiler/hunspell/affix_file.h"

namespace minlex::hunspell {

struct Stem {
  std::string word;
  Flags flags;
  // Not in the file: the Ipod that IPOD is looked up as, when the file has iPod.
  bool stands_for_capitals = false;
};

// Reads a .dic file, in its order. Its ph: fields become replacements in `affixes`.
std::vector<Stem> read_stems(SourceFile& file, AffixFile& affixes);

}  // namespace minlex::hunspell
