#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "minlex/budget.h"
#include "minlex/matches.h"
#include "runtime/spelling/language.h"

namespace minlex::spelling {

// The steps that a Budget is charged for a reading or a form that is kept. They bound the memory of
// a result too: the default budget of a search allows two million.
inline constexpr std::uint64_t kStepsToKeepReading = 500;

// A dictionary's readings, whichever way it stores them. The texts are in their stored form.
// Results are appended in any order, and may repeat.
class Readings {
 public:
  virtual ~Readings() = default;

  // Gives the readings of a word as it was typed, if that alone settles them. It may give none.
  virtual void read_as_typed(std::string_view word, std::vector<Reading>& readings,
                             Budget& work) const = 0;
  // Gives the dictionary's words that have a reading with this lemma.
  virtual void inflect(std::string_view lemma, std::vector<Form>& forms, Budget& work) const = 0;
  // Gives the readings of a word in its own form, in the cases that it may stand for.
  virtual void read_in_any_case(std::string_view own, std::vector<Reading>& readings,
                                Budget& work) const = 0;
};

// Returns the word and the other spellings that its capitals may stand for.
std::vector<std::string> case_spellings(std::string_view word, const Casing& casing);

// Returns the dictionary's words in mixed case that the word may stand for, as IPOD does for iPod.
std::vector<std::string> mixed_spellings(const Language& language, std::string_view stored,
                                         Budget& work);

// The language must outlive these. The first needs a morphology, and the second a table of
// readings.
std::unique_ptr<Readings> readings_from_affixes(const Language& language);
std::unique_ptr<Readings> readings_from_table(const Language& language, const Dictionary& table);

}  // namespace minlex::spelling
