#pragma once

#include "base/internal/lazy.h"
#include "runtime/spelling/analysis/readings.h"

namespace minlex::spelling {

// Implements Speller::analyze() and Speller::forms(): it normalizes the word, and asks the
// dictionary's Readings. Any number of threads may share it.
class Analyzer {
 public:
  // The language must outlive this object. Its readings are opened when they are first needed.
  explicit Analyzer(const Language& language) : language_(language) {}

  std::vector<Reading> analyze(std::string_view word, Budget& work) const;
  std::vector<Form> forms(std::string_view lemma, Budget& work) const;

 private:
  const Readings& readings() const;

  const Language& language_;
  Lazy<Readings> readings_;
};

}  // namespace minlex::spelling
