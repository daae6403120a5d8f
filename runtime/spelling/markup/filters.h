#pragma once

#include <string_view>

#include "runtime/spelling/markup/prose.h"

// A filter appends the prose of a part of a document. It takes any bytes. A construct that is never
// closed is read as prose, so that it hides nothing.
namespace minlex::markup {

void filter_markdown(std::string_view text, Prose& prose);
void filter_html(std::string_view text, Prose& prose);
void filter_xml(std::string_view text, Prose& prose);
void filter_tex(std::string_view text, Prose& prose);
void filter_rst(std::string_view text, Prose& prose);
// Reads the translations, or in a template the messages themselves.
void filter_po(std::string_view text, bool is_template, Prose& prose);

struct CodeSyntax;
void filter_code(std::string_view text, const CodeSyntax& syntax, Prose& prose);

}  // namespace minlex::markup
