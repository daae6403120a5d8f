#pragma once

#include <string>
#include <string_view>

#include "runtime/spelling/check/verdict.h"
#include "runtime/spelling/language.h"

namespace minlex::spelling {

// Looks a word up under each spelling that its capitals may stand for, in Hunspell's order.
class CaseTrial {
 public:
  // `word` is in its stored form, without its final dots. If it had one, each spelling is also
  // tried as an abbreviation. With `is_absent`, `word` is known not to be in the word set.
  CaseTrial(const Language& language, const PersonalWords& personal, std::string_view word,
            Shape shape, bool had_dot, bool is_absent) noexcept
      : language_(language),
        personal_(personal),
        word_(word),
        shape_(shape),
        had_dot_(had_dot),
        is_absent_(is_absent) {}

  Verdict run();

 private:
  Verdict find(std::string_view spelling);
  Verdict find_with_dot(std::string_view spelling);
  Verdict find_either(std::string_view spelling);
  Verdict find_in_capitals();
  Verdict find_at_sentence_start();
  Verdict find_after_apostrophe(std::string_view lower);
  Verdict find_with_sharp_s(std::string_view spelling);
  Verdict find_in_any_case() const;
  Verdict find_capitalized(std::string_view title);

  const Language& language_;
  const PersonalWords& personal_;
  std::string_view word_;
  Shape shape_;
  bool had_dot_;
  bool is_absent_;
  bool met_forbidden_ = false;
};

}  // namespace minlex::spelling
