#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Aspell's personal word lists, the .pws files.
namespace minlex {

struct AspellHeader {
  // Returns the charset that Aspell assumes for a list whose header names none, or the empty string
  // if the language's charset is not known.
  std::string default_encoding() const;

  std::string language;
  std::string encoding;  // Empty if the header names none.
};

// Parses the header at the start of `text`, or returns nothing if there is none.
std::optional<AspellHeader> read_aspell_header(std::string_view text);

// Whether the word can safely be added to the list. Aspell refuses to start if a word in its list
// has a character that the language's words cannot have.
bool can_aspell_hold(const AspellHeader& header, std::string_view word);

// Returns the list `old` with `words`, which are UTF-8, appended. The list keeps its charset if
// that has all their letters. Otherwise it is converted to UTF-8, and its header says so.
std::string with_more_aspell_words(std::string_view old, const AspellHeader& header,
                                   const std::vector<std::string>& words);

}  // namespace minlex
