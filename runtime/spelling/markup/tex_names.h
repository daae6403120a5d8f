#pragma once

#include <string_view>

// What the commands and environments of TeX, LaTeX and their common packages do with their
// arguments.
namespace minlex::markup {

// Returns how many of a command's first arguments in braces are not prose. Its arguments in
// brackets before and among those are not prose either.
int skipped_arguments_of_command(std::string_view name);
int skipped_arguments_of_environment(std::string_view name);
// Packages and authors make many commands like \ref and \cite, and name them so.
bool may_take_labels(std::string_view name);

// A word may go on through such a command, as in un\emph{believ}able.
bool is_font_command(std::string_view name);
// Its argument is between two equal characters, as in \verb|x|.
bool is_verbatim_command(std::string_view name);
bool is_verbatim_environment(std::string_view name);
bool is_formula_environment(std::string_view name);

// Returns the combining mark of a command such as \" or \c, or nothing.
std::string_view accent_of(std::string_view name);
// Returns the text of a command such as \ss, or nothing.
std::string_view letter_of(std::string_view name);

}  // namespace minlex::markup
