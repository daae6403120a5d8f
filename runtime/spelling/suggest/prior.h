#pragma once

#include <optional>
#include <string_view>

#include "runtime/spelling/internal/edit_costs.h"
#include "runtime/spelling/language.h"
#include "runtime/spelling/suggest/orthography.h"

namespace minlex::spelling {

// Says how unlikely a word is to be meant, whatever was typed. A weight is the best evidence.
// Without one, the dictionary's shape gives some: people use a stem more than the forms that
// affixes make of it. In a plain list, a word that others start with counts as a stem.
class Prior {
 public:
  // The arguments must outlive it.
  Prior(const Language& language, const Orthography& orthography, const EditCosts& costs);

  // Words are in their stored form. The cost is 0 for the likeliest.
  int cost_of(std::string_view word, const PersonalWords& personal) const;
  bool is_common(std::string_view word) const;
  // Returns whether the word is often joined to the next, or with "-" before it, to the last.
  bool leans(std::string_view word) const;

 private:
  int cost_by_shape(std::string_view word) const;

  const Language& language_;
  const EditCosts& costs_;
  std::string_view leaning_words_;
  WordTree common_;
  std::optional<Dictionary> stems_;
};

}  // namespace minlex::spelling
