#pragma once

#include "runtime/spelling/internal/rules.h"

namespace minlex::spelling {

// What is known of a spelling: kForbidden, kKeepsCase and kNotSuggested, and whether it is a word.
struct Verdict {
  bool is_word = false;
  Traits traits = 0;

  bool has(Traits trait) const noexcept { return (traits & trait) != 0; }
};

}  // namespace minlex::spelling
