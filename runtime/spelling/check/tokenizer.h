#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "base/text/internal/scripts.h"
#include "minlex/budget.h"

// Splits a text into words, without a dictionary. A *run* is letters of one script, with any digits
// and marks. A *piece* is runs of one script that apostrophes join, and is right or wrong as a
// whole. A *token* is pieces that hyphens or dots join.
namespace minlex::spelling {

// Further characters that join, which a dictionary's WORDCHARS names.
struct Joiners {
  bool joins_runs(char32_t c) const;
  bool joins_pieces(char32_t c) const;

  std::u32string of_runs;
  std::u32string of_pieces;
};

class Tokenizer {
 public:
  // `joiners` and `work` must outlive the tokenizer.
  Tokenizer(std::string_view text, const Joiners& joiners, Budget& work);

  struct Token {
    std::string_view text;  // Empty after the last.
    bool has_pieces = false;
  };
  // Returns the next token that is not in a URL or a mail address.
  Token next();

 private:
  enum class Byte : std::uint8_t { kSeparator, kLetter, kOther };

  Token take_token();
  Byte kind_of(char byte) const noexcept { return kinds_[static_cast<std::uint8_t>(byte)]; }

  const char* start_;
  std::string_view rest_;
  std::string_view address_;  // One that starts inside the current token.
  const Joiners& joiners_;
  Budget& work_;
  // ASCII letters that a separator follows are a token, and most tokens are of that kind.
  std::array<Byte, 256> kinds_{};
};

// Removes the first piece from a token, with the character that joins it to the next.
std::string_view take_piece(std::string_view& token, const Joiners& joiners);

}  // namespace minlex::spelling
