#pragma once

#include <cstddef>
#include <vector>

#include "compiler/hunspell/affix.h"
#include "runtime/spelling/internal/rules.h"

namespace minlex::hunspell {

// The flags to which directives give a meaning.
struct Meanings {
  Flag forbidden = kNoFlag;
  Flag needs_affix = kNoFlag;
  Flag circumfix = kNoFlag;
  Flag keeps_case = kNoFlag;
  Flag not_suggested = kNoFlag;
  Flag substandard = kNoFlag;
  Flag rare = kNoFlag;
  Flag only_in_compound = kNoFlag;
  Flag any_part = kNoFlag;
  Flag first_part = kNoFlag;
  Flag middle_part = kNoFlag;
  Flag last_part = kNoFlag;
  Flag permitted_inside = kNoFlag;
  Flag never_a_part = kNoFlag;
  Flag is_compound = kNoFlag;
  Flag forces_capital = kNoFlag;
};

// One flag of a COMPOUNDRULE, with its * or ?.
struct RuleStep {
  Flag flag = kNoFlag;
  bool is_optional = false;
  bool repeats = false;
};

// All that an .aff file says.
struct AffixFile {
  FlagSyntax syntax;
  Meanings flags;
  std::vector<Affix> affixes;
  std::vector<std::vector<RuleStep>> compound_rules;
  std::size_t shortest_part = 3;
  bool stacks_prefixes = false;
  bool may_strip_all = false;
  bool parts_stack_suffixes = false;
  bool forbids_rare = false;
  // What is still needed once the words are expanded.
  spelling::Rules rules;
};

// Reads the format of hunspell(5), and warns of whatever it does not honour.
AffixFile read_affix_file(SourceFile& file);

}  // namespace minlex::hunspell
