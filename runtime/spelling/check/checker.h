#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "runtime/spelling/check/verdict.h"
#include "runtime/spelling/language.h"

namespace minlex::spelling {

// Decides whether single words are spelt correctly. It holds only references, so callers make a new
// one for each call.
class Checker {
 public:
  // If `trace` is given, each step is appended to it.
  Checker(const Language& language, const PersonalWords& personal, Trace* trace = nullptr) noexcept
      : language_(language), personal_(personal), trace_(trace) {}

  const Language& language() const noexcept { return language_; }
  const PersonalWords& personal() const noexcept { return personal_; }
  Trace* trace() const noexcept { return trace_; }

  // Returns whether `word`, as typed, is right. `is_absent` promises that the dictionary does not
  // contain exactly `word`, which saves a lookup.
  bool accepts(std::string_view word, bool is_absent = false) const;
  // Looks up a word that is in its stored form. Applies the case rules, but does not split the word
  // at break points.
  Verdict judge_whole(std::string_view word) const;

 private:
  class Breaker;

  Verdict judge_own_form(std::string_view word) const;
  bool accepts_as_written(std::string_view word, bool is_absent) const;
  bool accepts_own_form(std::string_view word, std::uint8_t classes, bool is_absent) const;
  bool accepts_with_other_apostrophe(std::string_view word) const;
  bool accepts_pieces(std::string_view word) const;

  const Language& language_;
  const PersonalWords& personal_;
  Trace* trace_;
};

}  // namespace minlex::spelling
