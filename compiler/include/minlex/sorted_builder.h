#pragma once

#include <memory>
#include <string_view>

#include "minlex/dawg.h"

namespace minlex {

namespace detail {
class OrderedConstruction;
}

// Builds a minimal automaton from words in byte order: Daciuk, Mihov, Watson and Watson,
// "Incremental construction of minimal acyclic finite-state automata" (2000), the sorted case.
// Time is linear in the input, and memory in the minimal automaton. One thread at a time.
class MINLEX_EXPORT SortedBuilder {
 public:
  SortedBuilder();
  SortedBuilder(SortedBuilder&& other) noexcept;
  SortedBuilder& operator=(SortedBuilder&& other) noexcept;
  ~SortedBuilder();

  // Any bytes make a word. Returns false for a repeat of the previous one. Throws, and changes
  // nothing, when the word sorts before the previous one or is longer than kMaxWordBytes.
  bool add(std::string_view word);

  // Leaves the builder empty, ready for another set.
  Dawg finish();

 private:
  std::unique_ptr<detail::OrderedConstruction> construction_;
  std::uint64_t word_count_ = 0;
};

}  // namespace minlex
