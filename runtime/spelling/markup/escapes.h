#pragma once

#include <cstddef>
#include <string_view>

#include "runtime/spelling/markup/prose.h"

// Escapes and placeholders, which stand among the words of strings and templates. Each erase
// function works on the prose from offset `from` of its text on.
namespace minlex::markup {

// Adds the inside of a string with C's backslash escapes. \u00e9 is decoded, and the others part
// words.
void add_with_escapes(std::string_view span, Prose& prose);

// Erases the likes of %s, %1$s and %(name)5.2f.
void erase_format_fields(Prose& prose, std::size_t from);

// Erases each stretch from `opener` to `closer` that has no empty line inside. With `is_one_word`,
// it may have no space either.
void erase_between(Prose& prose, std::size_t from, std::string_view opener, std::string_view closer,
                   bool is_one_word = false);

// Erases `code`, but not GNU's `quotations'.
void erase_backticks(Prose& prose, std::size_t from);

// Erases the {{ }} and {% %} of site generators.
void erase_templates(Prose& prose, std::size_t from);

}  // namespace minlex::markup
