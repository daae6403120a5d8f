#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Aspell's personal word lists, the .pws files.
namespace minlex {

struct AspellHeader {
  // The charset that Aspell takes a list to be in when its header names none. Empty if we do not
  // know the language's.
  std::string default_encoding() const;

  std::string language;
  std::string encoding;  // Empty if it names none.
};

// Nothing unless `text` starts with one.
std::optional<AspellHeader> read_aspell_header(std::string_view text);

// Aspell will not start if its list has a word with a character that the language's words lack.
bool can_aspell_hold(const AspellHeader& header, std::string_view word);

// The bytes of the list `old` with those words, which are UTF-8, at its end. The list keeps its
// charset if that has all their letters. Otherwise it becomes UTF-8, and its header says so.
std::string with_more_aspell_words(std::string_view old, const AspellHeader& header,
                                   const std::vector<std::string>& words);

}  // namespace minlex
