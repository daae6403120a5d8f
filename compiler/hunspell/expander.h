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

// Applies affixes to stems, as their flags, conditions and cross products allow.
class Expander {
 public:
  using OnDerivation = absl::FunctionRef<void(const Derivation&)>;

  // `affixes` must outlive it.
  explicit Expander(const AffixFile& affixes);

  void expand(const Stem& stem, OnDerivation use);

 private:
  using Affixes = std::vector<const Affix*>;
  struct Side {
    bool is_prefix = false;
    absl::flat_hash_map<Flag, Affixes> tables;
    // A table has hundreds of lines, of which few fit a given first or last letter.
    absl::node_hash_map<std::pair<Flag, char32_t>, Affixes> by_edge;

    const Affixes& candidates(Flag flag, std::string_view word);
  };

  void stack(const Stem& stem, Flag flag, const Affix* needed_single, OnDerivation use);
  void finish(Derivation derivation, const Affix* needed_single, OnDerivation use);
  void add_single(Derivation derivation, const Affix& single, OnDerivation use);

  bool may_strip_all_;
  Side stacking_;
  Side single_;
  // The single affixes that let a stacking one follow, by their own flag.
  absl::flat_hash_map<Flag, Affixes> enablers_;
  std::string with_inner_;
  std::string with_outer_;
  std::string with_single_;
};

}  // namespace minlex::hunspell
