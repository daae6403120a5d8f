#pragma once

#include "runtime/spelling/internal/rules.h"

namespace minlex::spelling {

// The result of looking up a spelling: whether it is a word, and which of kForbidden, kKeepsCase
// and kNotSuggested apply to it.
struct Verdict {
  bool is_word = false;
  Traits traits = 0;

  bool has(Traits trait) const noexcept { return (traits & trait) != 0; }
};

}  // namespace minlex::spelling
