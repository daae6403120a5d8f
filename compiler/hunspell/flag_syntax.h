#pragma once

#include <string_view>
#include <vector>

#include "compiler/hunspell/source_file.h"
#include "compiler/support/string_map.h"
#include "runtime/spelling/internal/affix_rules.h"

namespace minlex::hunspell {

// Parses flags in the notation that the directives FLAG and AF set.
class FlagSyntax {
 public:
  // The sets of flags go into `rules`, which must outlive this object.
  explicit FlagSyntax(AffixRules& rules) : rules_(rules) {}

  void set_type(const SourceFile& file, std::string_view name);
  void add_alias(const SourceFile& file, std::string_view field) {
    aliases_.push_back(rules_.flag_sets.add(in_order(file, field)));
  }

  // Returns the flags of a field in the order in which they are written.
  std::vector<Flag> in_order(const SourceFile& file, std::string_view field) const;
  // Returns the first flag of a field. If it has none, warns and returns kNoFlag.
  Flag one(const SourceFile& file, std::string_view field) const;
  // Parses the field after a slash, which is the number of an alias if the file has AF lines, and
  // otherwise holds flags.
  Flags after_slash(const SourceFile& file, std::string_view field);

 private:
  AffixRules& rules_;
  std::vector<Flags> aliases_;
  StringMap<Flags> parsed_;
};

}  // namespace minlex::hunspell
