#pragma once

#include <string>
#include <vector>

#include "compiler/hunspell/affix_file.h"

namespace minlex::hunspell {

struct Stem {
  std::string word;
  Flags flags;
  // Marks a "stand-in", a stem that is not in the file. If the file has iPod, the stand-in Ipod is
  // added so that IPOD, which is looked up as Ipod, is accepted.
  bool stands_for_capitals = false;
};

// Returns the stems of a .dic file in the file's order, followed by their stand-ins. The file's ph:
// fields are added to the replacements in `affixes`.
std::vector<Stem> read_stems(SourceFile& file, AffixFile& affixes);

}  // namespace minlex::hunspell
