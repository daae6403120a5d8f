#pragma once

#include <cstdint>

#include "bindings/c/handles.h"

namespace minlex::c {

// A search's options, in either of their forms. A search takes those that it uses, and then asks
// for its lexicon, which refuses any that were set and not taken.
class SearchOptions {
 public:
  // Null stands for all zeros.
  explicit SearchOptions(const minlex_options* given);

  std::uint64_t limit() const { return limit_from(options_.basic.limit); }
  Tolerance take_tolerance();
  std::uint64_t take_offset();
  bool take_textbook();

  FileLexicon lexicon_of(const minlex_dictionary* dictionary) const;

 private:
  minlex_more_options options_{};
};

}  // namespace minlex::c
