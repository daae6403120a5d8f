#pragma once

#include <cstddef>
#include <string_view>

#include "minlex/automata/regex.h"
#include "minlex/dictionary.h"

namespace minlex {

struct GrepOptions {
  automata::Notation notation = automata::Notation::kRe2;
  // Only words not below this. To resume, pass the first word not yet handled.
  std::string_view from;
  // Must outlive the range. Past it, reading the next word throws kLimit.
  Budget* work = nullptr;
  // For the states of the pattern's DFA. When it is full, they are made anew.
  std::size_t cache_bytes = std::size_t{16} << 20U;
};

// The words that `pattern` matches as a whole, in byte order. For a dictionary of text, the
// pattern's letters are normalized. Throws kBadInput, with the column, for a bad pattern, and
// kLimit for a huge one.
MINLEX_EXPORT WordRange grep(const Dictionary& dictionary, std::string_view pattern,
                             const GrepOptions& options = {});

}  // namespace minlex
