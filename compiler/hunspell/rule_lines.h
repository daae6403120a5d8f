#pragma once

#include <set>
#include <string>

#include "compiler/hunspell/affix_file.h"

// Writes rules back as the lines of an .aff file, so that two dictionaries' rules can be compared
// however their files were ordered and commented.
namespace minlex::hunspell {

using RuleLines = std::set<std::string>;

// `affixes` is null for a dictionary that does not hold them.
RuleLines rule_lines(const spelling::Rules& rules, const AffixRules* affixes);

// Returns a line that only one of the two has, or the empty string if they can be united. They may
// differ in REP lines, which each stem can add to.
std::string first_conflict(const Description& a, const Description& b);

}  // namespace minlex::hunspell
