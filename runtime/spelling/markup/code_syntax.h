#pragma once

#include <array>
#include <string_view>

namespace minlex::markup {

// How a family of programming languages writes comments and strings.
struct CodeSyntax {
  // The extensions and whole names of its files, in lower case, each between spaces.
  std::string_view files;
  std::array<std::string_view, 2> line_comments;
  std::array<std::string_view, 2> block_comment;  // What opens it, and what closes it.
  std::string_view quotes;                        // Of strings that end on their line.
  std::string_view long_quotes;                   // Of strings that need not.
  bool has_triple_quotes = false;
  bool has_free_hash = false;  // As in Python, # starts a comment wherever it stands.
};

// Returns null if no language has files with this name or extension, in lower case.
const CodeSyntax* syntax_for(std::string_view name);
// The same for a file, by its name or by the "#!" that starts its text.
const CodeSyntax* syntax_of_file(std::string_view path, std::string_view text);
// For an unknown language. It has the comments of both C and the shell.
const CodeSyntax& common_syntax();

}  // namespace minlex::markup
