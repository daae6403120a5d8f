#pragma once

#include <forward_list>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "minlex/dictionary.h"
#include "runtime/spelling/internal/part_rules.h"
#include "runtime/spelling/morphology/affix_index.h"

namespace minlex::hunspell {

// Stems that a user has added, with the flags of their models.
using PersonalStems = std::multimap<std::string, Flags, std::less<>>;

// Holds stems and their texts at addresses that do not change, even if it is moved.
class StemPool {
 public:
  const Stem& keep(Stem stem) {
    stem.word = texts_.emplace_front(stem.word);
    stem.fields = texts_.emplace_front(stem.fields);
    return stems_.emplace_front(stem);
  }

 private:
  std::forward_list<std::string> texts_;
  std::forward_list<Stem> stems_;
};

// The stems and the affixes of a dictionary that was compiled from Hunspell files. Its automata say
// whether a spelling is a word, and this says how it is made, by stripping affixes as Hunspell
// does. Words and forms are in the dictionary's own spelling. It is immutable after construction.
class Morphology {
 public:
  // The dictionary must have affixes. `rules` must outlive this object.
  Morphology(const Dictionary& dictionary, const spelling::Rules& rules);

  const AffixRules& affixes() const noexcept { return affixes_; }
  const PartRules& part_rules() const noexcept { return part_rules_; }
  // Returns the affixes that have this flag, in the order of the file.
  AffixGroup table(Flag flag) const;

  // Returns the stems with this word, in the order of the file. A file without analyses leaves out
  // the stems that have no flags.
  std::vector<const Stem*> stems_of(std::string_view word, StemPool& pool) const;
  // Returns the stems whose st: field names this lemma.
  std::vector<const Stem*> stems_of_lemma(std::string_view lemma, StemPool& pool) const;

  // Returns the ways in which the conditions let affixes make `form` of a stem, in Hunspell's
  // order. Not all are licensed. The stems are the dictionary's, or else those of `personal`.
  std::vector<Derivation> derive(std::string_view form, StemPool& pool,
                                 const PersonalStems* personal = nullptr) const;
  // Returns the licensed derivation that Hunspell would take for a part at this place.
  std::optional<Derivation> derive_part(std::string_view form, Place place, StemPool& pool) const;

  // Calls `use` for each licensed derivation of the stem whose affixes all pass `allows`, the bare
  // stem included. The form is valid only during the call.
  void expand(const Stem& stem, const std::function<bool(const Affix&)>& allows,
              const std::function<void(const Derivation&)>& use) const;

 private:
  class Stripper;

  AffixRules affixes_;
  PartRules part_rules_;
  Dictionary stems_;
  AffixIndex singles_;
  AffixIndex inner_;
  AffixIndex outer_;  // The stacking affixes whose flag another one has in its continuation.
  std::unordered_map<Flag, std::vector<const Affix*>> tables_;
  std::unordered_set<Flag> single_flags_;
};

}  // namespace minlex::hunspell
