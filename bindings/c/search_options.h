#pragma once

#include <cstdint>

#include "bindings/c/handles.h"

namespace minlex::c {

// A search's options, from a minlex_options or a minlex_more_options. A search first calls the
// take_ functions for the options that it supports, each of which clears what it returns. It then
// calls lexicon_of(), which throws if an option that is still set would be ignored.
class SearchOptions {
 public:
  // Null stands for all zeros.
  explicit SearchOptions(const minlex_options* given);

  std::uint64_t limit() const { return limit_from(options_.basic.limit); }
  Tolerance take_tolerance();
  unsigned take_distance();
  bool take_auto_distance();  // Call it before taking the distance.
  bool take_flag(std::uint32_t flag);
  std::uint64_t take_offset();
  bool take_textbook();

  FileLexicon lexicon_of(const minlex_dictionary* dictionary) const;

 private:
  minlex_more_options options_{};
};

}  // namespace minlex::c
