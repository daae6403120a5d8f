#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "compiler/hunspell/flags.h"

namespace minlex::hunspell {

// One line of a PFX or SFX table.
class Affix {
 public:
  // `condition` is as the file has it, in UTF-8.
  Affix(bool is_prefix, std::string strip, std::string append, std::string_view condition);

  bool is_prefix() const noexcept { return is_prefix_; }
  const std::string& append() const noexcept { return append_; }

  // Whether it may fit a word that has this character on the affix's side.
  bool may_fit(char32_t edge) const;
  // False if it does not fit. Only with `may_strip_all` may nothing of the word be left.
  bool apply(std::string_view word, bool may_strip_all, std::string& result) const;

  Flag flag = kNoFlag;
  bool crosses = false;  // It may stand with an affix of the other side.
  Flags continuation;

 private:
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
