#pragma once

#include <memory>
#include <string_view>

#include "minlex/dawg.h"

namespace minlex {

namespace detail {
class OrderedConstruction;
}

// Builds a minimal automaton from words in byte order. It uses the sorted algorithm of Daciuk,
// Mihov, Watson and Watson, "Incremental construction of minimal acyclic finite-state automata"
// (2000). Time is linear in the input, and memory is linear in the minimal automaton. Only one
// thread may use a builder at a time.
class MINLEX_EXPORT SortedBuilder {
 public:
  SortedBuilder();
  SortedBuilder(SortedBuilder&& other) noexcept;
  SortedBuilder& operator=(SortedBuilder&& other) noexcept;
  ~SortedBuilder();

  // Adds a word, which may hold any bytes. Returns false if it repeats the previous word. Throws,
  // and changes nothing, if it sorts before the previous word or is longer than kMaxWordBytes.
  bool add(std::string_view word);

  // Returns the automaton of the words added, and leaves the builder empty and ready for another
  // set.
  Dawg finish();

 private:
  std::unique_ptr<detail::OrderedConstruction> construction_;
  std::uint64_t word_count_ = 0;
};

}  // namespace minlex
