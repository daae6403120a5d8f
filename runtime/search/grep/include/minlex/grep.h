#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

#include "minlex/automata/regex.h"
#include "minlex/dictionary.h"

namespace minlex {

namespace automata {
class LazyDfa;
}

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

// A compiled pattern, for one who searches with it more than once. It is immutable, and cheap to
// copy.
class MINLEX_EXPORT GrepPattern {
 public:
  // For `dictionary` and others with its normalization. Throws as grep() does. Of the options, it
  // uses the notation and the work.
  GrepPattern(const Dictionary& dictionary, std::string_view pattern,
              const GrepOptions& options = {});

  // As grep(). The options' notation has had its effect already.
  WordRange search(const Dictionary& dictionary, const GrepOptions& options = {}) const;
  // About how much memory it takes.
  std::size_t bytes() const noexcept;

 private:
  std::shared_ptr<const automata::LazyDfa> model_;
};

}  // namespace minlex
