#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/system/internal/job_memory.h"
#include "compiler/hunspell/flag_syntax.h"
#include "runtime/spelling/internal/affix_rules.h"
#include "runtime/spelling/internal/rules.h"

namespace minlex::hunspell {

// The longest stem and affix, in bytes, which keep forms within what an AcyclicStore takes.
// Hunspell accepts no word that is this long.
inline constexpr std::size_t kLongestStem = 1000;
inline constexpr std::size_t kLongestAffix = 300;

// A Hunspell dictionary, as its files or a compiled dictionary describe it.
struct Description {
  AffixRules affixes;
  spelling::Rules rules;  // The directives that the spelling checker applies to whole words.
  JobVector<Stem> stems;
  std::string language;           // LANG.
  TextPairs phonetic_rules;       // PHONE.
  bool needs_normalizing = true;  // Whether any form may not be in NFC.
};

// How the .dic files of one .aff file are written.
struct Notation {
  // Returns the fields that stand after an entry, or those of the alias that stands there.
  std::string_view fields_of(const SourceFile& file, std::string_view written,
                             TextPool& texts) const;

  FlagSyntax flags;
  std::vector<std::string_view> field_aliases;  // AM.
  bool keeps_fields = false;                    // If not, only the ph: fields are read.
};

// Reads the format of hunspell(5) into `description` and `notation`. A faulty line gets a warning
// if Hunspell reads on after it. If Hunspell would ignore the rest of the file, this throws
// kBadInput.
void read_affix_file(SourceFile& file, Description& description, Notation& notation);

}  // namespace minlex::hunspell
