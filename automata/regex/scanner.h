#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "automata/regex/character_set.h"
#include "minlex/automata/automaton.h"

namespace minlex::automata {

// Reads a pattern's characters, escapes and classes.
class Scanner {
 public:
  Scanner(std::string_view pattern, bool normalizes, const Limits& limits)
      : pattern_(pattern), rest_(pattern), normalizes_(normalizes), limits_(limits) {}

  std::string_view rest() const noexcept { return rest_; }
  std::size_t offset() const noexcept { return pattern_.size() - rest_.size(); }
  void skip(std::size_t bytes) noexcept { rest_.remove_prefix(bytes); }
  // Skips `text` if that comes next.
  bool take(std::string_view text) noexcept;

  // Of these three, there must be one.
  char32_t character();
  // A character. When normalizing, it takes its accents along, and they may not all compose.
  std::u32string letter();
  // A letter, or an escape that stands for a character.
  std::u32string literal();
  // \d, \pL and the like, if one comes next.
  std::optional<CharacterSet> escaped_class(bool ignores_case);
  // From the opening bracket on.
  CharacterSet bracketed_class(bool ignores_case);

  // The message shows the column of `offset`, counted in characters from 1.
  [[noreturn]] void fail(std::size_t offset, const std::string& fault) const;

 private:
  char32_t escape();
  char32_t range_end();
  char32_t hexadecimal(std::size_t start);
  std::optional<CharacterSet> named_class(bool ignores_case);
  CharacterSet finish_class(CharacterSet set, bool ignores_case, bool is_negated) const;

  std::string_view pattern_;
  std::string_view rest_;
  bool normalizes_;
  Limits limits_;
};

}  // namespace minlex::automata
