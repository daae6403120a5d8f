#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "compiler/hunspell/flags.h"

namespace minlex::hunspell {

// One line of a PFX or SFX table.
class Affix {
 public:
  // `condition` is in the file's notation, decoded to UTF-8. Throws if it has an unclosed bracket.
  Affix(bool is_prefix, std::string strip, std::string append, std::string_view condition);

  bool is_prefix() const noexcept { return is_prefix_; }
  const std::string& append() const noexcept { return append_; }

  // A quick filter for apply(). Returns false if the affix cannot fit a word whose character on the
  // affix's side is `edge`.
  bool may_fit(char32_t edge) const;
  // Stores the word with this affix in `result`, or returns false if the affix does not fit. The
  // affix may strip the whole word only if `may_strip_all` is set.
  bool apply(std::string_view word, bool may_strip_all, std::string& result) const;

  Flag flag = kNoFlag;
  // Hunspell's cross product: it may be combined with an affix of the other side.
  bool crosses = false;
  Flags continuation;  // The flags after its slash, which apply to the form that it makes.

 private:
  // One position of a condition: a character, a class in brackets, or a dot.
  struct Choice {
    std::u32string characters;
    bool is_negated = false;

    bool allows(char32_t c) const noexcept {
      return (characters.find(c) != std::u32string::npos) != is_negated;
    }
  };

  bool is_prefix_;
  std::string strip_;
  std::string append_;
  std::vector<Choice> condition_;  // From the word's edge inward.
};

}  // namespace minlex::hunspell
