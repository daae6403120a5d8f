#pragma once

#include <cstddef>
#include <vector>

#include "compiler/hunspell/affix.h"
#include "runtime/spelling/internal/rules.h"

namespace minlex::hunspell {

// The flags to which directives give a special meaning. kFlagDirectives in affix_file.cc names the
// directive for each member.
struct SpecialFlags {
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

// The contents of an .aff file.
struct AffixFile {
  FlagSyntax syntax;
  SpecialFlags flags;
  std::vector<Affix> affixes;
  std::vector<std::vector<RuleStep>> compound_rules;
  std::size_t shortest_part = 3;      // COMPOUNDMIN, in characters.
  bool stacks_prefixes = false;       // COMPLEXPREFIXES.
  bool may_strip_all = false;         // FULLSTRIP.
  bool parts_stack_suffixes = false;  // COMPOUNDMORESUFFIXES.
  bool forbids_rare = false;          // FORBIDWARN.
  // The directives that the spelling checker still needs after the stems have been expanded.
  spelling::Rules rules;
};

// Reads the format of hunspell(5). Warns of unsupported directives that may change which words are
// accepted, and throws kBadInput for a malformed line.
AffixFile read_affix_file(SourceFile& file);

}  // namespace minlex::hunspell
