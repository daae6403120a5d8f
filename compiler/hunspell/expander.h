#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/node_hash_map.h>
#include <absl/functional/function_ref.h>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "compiler/hunspell/derivation.h"

namespace minlex::hunspell {

// Generates every form of a stem, as the flags, the conditions and the cross products of the
// affixes allow. Hunspell strips affixes from a word; this applies the same rules forwards. On the
// "stacking" side of the word, normally the end, an inner and an outer affix may be applied. On the
// other side a "single" affix may be. The cost is one test of a condition for each candidate affix
// at each of these steps, so the candidates are cached by the word's first or last letter.
class Expander {
 public:
  using OnDerivation = absl::FunctionRef<void(const Derivation&)>;

  // `affixes` must outlive this object.
  explicit Expander(const AffixFile& affixes);

  // Calls `use` for each derivation, the bare stem included. The form is valid only during the
  // call.
  void expand(const Stem& stem, OnDerivation use);

 private:
  using Affixes = std::vector<const Affix*>;
  // The prefixes or the suffixes, in a table for each flag.
  struct Side {
    bool is_prefix = false;
    absl::flat_hash_map<Flag, Affixes> tables;
    // The affixes of a table that may fit a given first or last letter. A table can have hundreds
    // of lines, of which few fit any one letter.
    absl::node_hash_map<std::pair<Flag, char32_t>, Affixes> by_edge;

    const Affixes& candidates(Flag flag, std::string_view word);
  };

  void stack(const Stem& stem, Flag flag, const Affix* needed_single, OnDerivation use);
  void finish(Derivation derivation, const Affix* needed_single, OnDerivation use);
  void add_single(Derivation derivation, const Affix& single, OnDerivation use);

  bool may_strip_all_;
  Side stacking_;
  Side single_;
  // The single affixes whose continuation flags allow a stacking affix, by their own flag.
  absl::flat_hash_map<Flag, Affixes> enablers_;
  std::string with_inner_;
  std::string with_outer_;
  std::string with_single_;
};

}  // namespace minlex::hunspell
