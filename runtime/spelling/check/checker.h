#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "runtime/spelling/check/verdict.h"
#include "runtime/spelling/language.h"

namespace minlex::spelling {

// Decides on single words. It is two references, so make one for each call.
class Checker {
 public:
  Checker(const Language& language, const PersonalWords& personal) noexcept
      : language_(language), personal_(personal) {}

  const Language& language() const noexcept { return language_; }
  const PersonalWords& personal() const noexcept { return personal_; }

  // `is_absent` saves a lookup, for one who knows that the word set lacks the word as it is.
  bool accepts(std::string_view word, bool is_absent = false) const;
  // For a word in its stored form. It is not cut at break points.
  Verdict judge_whole(std::string_view word) const;

 private:
  bool accepts_stored_form(std::string_view word, std::uint8_t classes, bool is_absent) const;
  bool accepts_with_other_apostrophe(std::string_view word) const;
  bool accepts_pieces(std::string_view word) const;

  const Language& language_;
  const PersonalWords& personal_;
};

}  // namespace minlex::spelling
