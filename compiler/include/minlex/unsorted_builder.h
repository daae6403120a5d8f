#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "minlex/dawg.h"
#include "minlex/dictionary.h"

namespace minlex {

// A set of words whose automaton is minimal after every change: Daciuk, Mihov, Watson and Watson,
// "Incremental construction of minimal acyclic finite-state automata" (2000), the unsorted case,
// with removal. A change takes time in proportion to the arcs of the states on the word's path.
// One thread at a time.
class MINLEX_EXPORT UnsortedBuilder {
 public:
  UnsortedBuilder();
  // Starts with a dictionary's words, without listing them. Throws if it fails verify().
  explicit UnsortedBuilder(const Dictionary& dictionary);
  UnsortedBuilder(UnsortedBuilder&& other) noexcept;
  UnsortedBuilder& operator=(UnsortedBuilder&& other) noexcept;
  ~UnsortedBuilder();

  // Any bytes make a word. Both return whether the set changed. add() throws, and changes nothing,
  // when the word is longer than kMaxWordBytes.
  bool add(std::string_view word);
  bool remove(std::string_view word);
  bool contains(std::string_view word) const noexcept;

  std::uint64_t word_count() const noexcept;
  std::uint64_t state_count() const noexcept;
  std::uint64_t transition_count() const noexcept;

  // The set as it is now. The builder can go on.
  Dawg snapshot() const;

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace minlex
