#pragma once

#include <cassert>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "automata/regex/character_set.h"
#include "minlex/automata/automaton.h"

namespace minlex::automata {

// Reads the characters, escapes and character classes of a pattern for the parser. Malformed input
// throws kBadInput.
class PatternScanner {
 public:
  PatternScanner(std::string_view pattern, bool normalizes, const Limits& limits)
      : pattern_(pattern), rest_(pattern), normalizes_(normalizes), limits_(limits) {}

  std::string_view rest() const noexcept { return rest_; }
  std::size_t offset() const noexcept { return pattern_.size() - rest_.size(); }
  void skip(std::size_t bytes) noexcept {
    assert(bytes <= rest_.size());
    rest_.remove_prefix(bytes);
  }
  // Skips `text` if it comes next, and returns whether it did.
  bool take(std::string_view text) noexcept;

  // Reads one code point. Like letter() and literal(), it requires that rest() is not empty.
  char32_t character();
  // Reads one character. When normalizing, it also reads the combining marks that follow and
  // returns the NFC form, which may have several code points.
  std::u32string letter();
  // Reads an escape that stands for one character, or else does as letter() does.
  std::u32string literal();
  // Reads a class such as \d or \pL. Returns nullopt, and reads nothing, if none comes next.
  std::optional<CharacterSet> escaped_class(bool ignores_case);
  // Reads a class such as [^a-z]. Requires that its opening bracket comes next.
  CharacterSet bracketed_class(bool ignores_case);

  // Throws kBadInput. The message shows the column of the byte `offset`, counted in characters from
  // 1.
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
