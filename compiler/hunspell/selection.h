#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "compiler/hunspell/form_operations.h"
#include "compiler/hunspell/paradigms.h"
#include "runtime/spelling/internal/derivation.h"

namespace minlex::hunspell {

struct Claim {
  // Among the derivations of one form, the least rank decides, and then search_order() within it.
  std::uint8_t rank;
  std::uint64_t form_class;
};

// Chooses some of a dictionary's derivations, and gives each a class. The builder asks about only
// one of all the derivations that look alike, so the members say what may tell two apart.
struct Selection {
  // Says whether a stem's forms are wanted, from its flags and marks, but not its word.
  std::function<bool(const Stem&)> wants;
  // Returns nothing to leave a derivation out. It must not read the form or the stem's word. Of a
  // stem's flags and an affix's continuation, it may test the SpecialFlags and `more_flags`.
  std::function<std::optional<Claim>(const Derivation&)> claim_of;
  std::vector<Flag> more_flags;
  // Optional. Returns a number of 32 bits that differs for two affixes if anything else that
  // claim_of() reads of them does.
  std::function<std::uint64_t(const Affix&)> detail_of;
};

// Builds the automaton of a selection's forms without listing them. The endings of a paradigm are
// built once, from those of its suffix tables, which share those of the second suffixes. They are
// hung on the paradigm's stems, and all stems are united. Prefixes that behave alike form a group,
// and are put in front of one automaton of the forms that take them. So the cost follows the number
// of stems and the size of the automaton, however many forms it has.
//
// Without `contested`, the values are classes. With it they are claims, which split many more
// states, and the result may lack the forms that are not among the contested ones.
Node build_selection(const Selection& selection, const AffixRules& affixes,
                     const Paradigms& paradigms, Store& store, Node contested = Store::kEmpty);

// Builds the same forms as a linked node: see links.h. Every class must be 0. The cost follows the
// stems and the rules, however large their deterministic automaton would be.
Node link_selection(const Selection& selection, const AffixRules& affixes,
                    const Paradigms& paradigms, Store& store);

}  // namespace minlex::hunspell
