#pragma once

#include <string>
#include <string_view>

#include "runtime/spelling/check/checker.h"

namespace minlex::spelling {

// Applies the case rules to one word. It looks up each spelling that the word's capitalization may
// stand for, in the order that Hunspell uses, and stops at the first that is a word. For example,
// "THE" is tried as "THE", "The" and "the". Most words take only a few lookups.
class CaseLookup {
 public:
  // `word` must be in its own form, without trailing dots. If it had one (`had_dot`), each
  // spelling is also tried with a dot, as an abbreviation. `is_absent` promises that the dictionary
  // does not contain `word` itself, which saves a lookup.
  CaseLookup(const Checker& checker, std::string_view word, Shape shape, bool had_dot,
             bool is_absent) noexcept
      : language_(checker.language()),
        personal_(checker.personal()),
        trace_(checker.trace()),
        word_(word),
        shape_(shape),
        had_dot_(had_dot),
        is_absent_(is_absent) {}

  Verdict run();

 private:
  // Looks up exactly this spelling in the dictionary, the personal words and the compounds.
  Verdict find(std::string_view spelling);
  Verdict find_stored(std::string_view spelling, bool is_typed);
  bool is_personal_form(std::string_view spelling) const;
  Verdict find_with_dot(std::string_view spelling);
  // Looks up the spelling and then, if the word had a dot, the spelling with a dot.
  Verdict find_with_optional_dot(std::string_view spelling);
  Verdict find_in_capitals();
  Verdict find_at_sentence_start();
  Verdict find_after_apostrophe(std::string_view lower);
  Verdict find_with_sharp_s(std::string_view spelling);
  Verdict find_in_any_case() const;
  Verdict find_capitalized(std::string_view title);

  const Language& language_;
  const PersonalWords& personal_;
  Trace* trace_;
  std::string_view word_;
  Shape shape_;
  bool had_dot_;
  bool is_absent_;
  bool met_forbidden_ = false;  // Whether any spelling tried so far was forbidden.
};

}  // namespace minlex::spelling
