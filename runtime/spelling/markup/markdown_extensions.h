#pragma once

#include <cstddef>
#include <string_view>

#include "runtime/spelling/markup/prose.h"

// What site generators add to CommonMark, and md4c does not know.
namespace minlex::markup {

// Adds the values of the front matter that readers see, and returns the text after it.
std::string_view read_front_matter(std::string_view text, Prose& prose);

// Returns whether the indented lines after `before` belong to a footnote, an admonition or a tab.
bool takes_indented_prose(std::string_view before);
// Returns whether a fence with this info string holds prose, as MyST's {note} does.
bool is_fence_of_prose(std::string_view info);

// If a paragraph of MDX starts `text`, obeys any directive in it and returns true.
bool read_mdx_code(std::string_view text, Prose& prose);

// Erases the formulas between dollar signs, labels, ids and classes.
void erase_extensions(Prose& prose, std::size_t from);

}  // namespace minlex::markup
