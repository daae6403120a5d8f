#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runtime/spelling/internal/flags.h"

namespace minlex::hunspell {

// What a word must start or end with to take an affix.
class Condition {
 public:
  // `text` is in the file's notation, decoded to UTF-8.
  Condition(std::string_view text, bool is_for_prefix);

  const std::string& text() const noexcept { return text_; }
  // False if a bracket is not closed. The condition then lacks the positions from that one on.
  bool is_well_formed() const noexcept { return is_well_formed_; }
  // Returns the number of characters that the condition tests.
  std::size_t size() const noexcept { return choices_.size(); }
  // `position` counts from the word's edge inward.
  bool allows(std::size_t position, char32_t c) const noexcept {
    const Choice& choice = choices_[position];
    return (choice.characters.find(c) != std::u32string::npos) != choice.is_negated;
  }

 private:
  // One position: a character, a class in brackets, or a dot.
  struct Choice {
    std::u32string characters;
    bool is_negated = false;
  };

  std::string text_;
  std::vector<Choice> choices_;
  bool is_well_formed_ = true;
};

// One line of a PFX or SFX table. Its AffixRules hold what it points to.
struct Affix {
  // Returns whether the affix fits `word`. It may strip the whole word only with `may_strip_all`.
  bool fits(std::string_view word, bool may_strip_all) const;
  // If the affix fits, stores the word with the affix in `result` and returns true.
  bool apply(std::string_view word, bool may_strip_all, std::string& result) const;

  std::string_view strip;
  std::string_view append;
  std::string_view fields;  // Morphological fields such as "is:plural", separated by spaces.
  const Condition* condition = nullptr;
  Flags continuation;  // The flags after its slash, which apply to the form that it makes.
  Flag flag = kNoFlag;
  bool is_prefix = false;
  // Hunspell's cross product: it may be combined with an affix of the other side.
  bool crosses = false;
};

}  // namespace minlex::hunspell
