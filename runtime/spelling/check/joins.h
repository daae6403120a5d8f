#pragma once

#include <cstddef>
#include <string_view>

#include "runtime/spelling/language.h"

// The rules on compounds that depend on a word's letters, and so are not in the automaton.
namespace minlex::spelling {

// One part of a word that is being read as a compound.
struct Part {
  std::size_t start = 0;
  std::size_t end = 0;
  std::size_t next = 0;  // Where the next part starts.
  const PartClass* kind = nullptr;
  const JoinPattern* rewritten_by = nullptr;  // If the join after it is written another way.
  State state_after = 0;

  bool has(Traits trait) const noexcept { return (kind->traits & trait) != 0; }
};

bool may_join(const Rules& rules, std::string_view word, const Part& left, const Part& right);

// Whether `text` is more likely a simple word with a typical fault, or two without their space.
bool is_near_simple_word(const Language& language, std::string_view text);

}  // namespace minlex::spelling
