#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "minlex/dawg.h"
#include "minlex/dictionary.h"

namespace minlex {

// A set of words whose automaton is minimal after every change. It uses the unsorted algorithm of
// Daciuk, Mihov, Watson and Watson, "Incremental construction of minimal acyclic finite-state
// automata" (2000), extended to removal. A change takes time in proportion to the arcs of the
// states on the word's path. Only one thread may use a builder at a time.
class MINLEX_EXPORT UnsortedBuilder {
 public:
  UnsortedBuilder();
  // Starts with a dictionary's words, by copying its automaton. Throws if the dictionary fails
  // verify(), or if its size is kUncountable.
  explicit UnsortedBuilder(const Dictionary& dictionary);
  UnsortedBuilder(UnsortedBuilder&& other) noexcept;
  UnsortedBuilder& operator=(UnsortedBuilder&& other) noexcept;
  ~UnsortedBuilder();

  // add() and remove() return whether the set changed. A word may hold any bytes. add() throws, and
  // changes nothing, if the word is longer than kMaxWordBytes.
  bool add(std::string_view word);
  bool remove(std::string_view word);
  bool contains(std::string_view word) const noexcept;

  std::uint64_t word_count() const noexcept;
  std::uint64_t state_count() const noexcept;
  std::uint64_t transition_count() const noexcept;

  // Returns a copy of the current set. The builder can still be changed afterwards.
  Dawg snapshot() const;

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace minlex
