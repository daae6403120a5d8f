#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "runtime/spelling/internal/rules.h"

namespace minlex::spelling {

// The result of looking up a spelling: whether it is a word, and which of kForbidden, kKeepsCase
// and kNotSuggested apply to it.
struct Verdict {
  bool is_word = false;
  Traits traits = 0;

  bool has(Traits trait) const noexcept { return (traits & trait) != 0; }
};

// The steps of checking one word, in order, from which its verdict is explained. The texts are in
// their own form.
struct TraceStep {
  enum class Kind : std::uint8_t {
    kWhole,    // The word or a piece of it is about to be judged under the case rules.
    kLookup,   // One spelling of that was looked up.
    kAnyCase,  // It was found in a plain list, in some other case.
  };

  Kind kind;
  std::string text;
  Verdict verdict;
};
using Trace = std::vector<TraceStep>;

}  // namespace minlex::spelling
