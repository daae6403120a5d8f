#pragma once

#include <cstddef>
#include <string_view>

#include "runtime/spelling/language.h"

// The compounding rules that depend on a word's letters and so are not encoded in the automaton. A
// join is the boundary between two parts of a compound.
namespace minlex::spelling {

// One part of a word that is being split as a compound. Positions are byte offsets in the word.
struct Part {
  std::size_t start = 0;
  std::size_t end = 0;
  std::size_t next = 0;  // Where the next part starts.
  const PartClass* kind = nullptr;
  const JoinPattern* rewritten_by = nullptr;  // Set if the join after it is respelt.
  State state_after = 0;                      // The automaton's state after the part's class.

  bool has(Traits trait) const noexcept { return (kind->traits & trait) != 0; }
  std::string_view text_in(std::string_view word) const { return word.substr(start, end - start); }
};

// Returns whether the rules allow `right` to follow `left`. The two must be adjacent in `word`.
bool may_join(const Rules& rules, std::string_view word, const Part& left, const Part& right);

// Returns whether `text` is more likely a mistake than a compound: either a stored pair of words
// without its space or, with CHECKCOMPOUNDREP, one REP replacement away from a word.
bool is_near_simple_word(const Language& language, std::string_view text);

}  // namespace minlex::spelling
