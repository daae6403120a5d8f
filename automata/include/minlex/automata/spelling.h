#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "minlex/automata/automaton.h"

namespace minlex::automata {

// How text is encoded as symbols. The symbol 0 is ε, so NUL is encoded as the number after the last
// byte or code point.
enum class Spelling : std::uint8_t {
  kBytes,       // A symbol is a byte of UTF-8. NUL is 256.
  kCharacters,  // A symbol is a code point. NUL is 0x110000.
};

constexpr Symbol nul_symbol(Spelling spelling) noexcept {
  return spelling == Spelling::kBytes ? 0x100 : 0x110000;
}
constexpr Symbol symbol_of_byte(std::uint8_t byte) noexcept {
  return byte == 0 ? nul_symbol(Spelling::kBytes) : byte;
}

// For kCharacters, throws kBadInput unless `text` is UTF-8.
MINLEX_EXPORT Word to_word(std::string_view text, Spelling spelling = Spelling::kBytes);
// Returns nullopt if a symbol stands for no byte or character.
MINLEX_EXPORT std::optional<std::string> to_text(std::span<const Symbol> word,
                                                 Spelling spelling = Spelling::kBytes);

// Turns an automaton over code points into one over their UTF-8 bytes. Throws kBadInput if a symbol
// is not a Unicode character.
MINLEX_EXPORT Nfa encode_utf8(const Nfa& nfa, const Limits& limits = {});

}  // namespace minlex::automata
