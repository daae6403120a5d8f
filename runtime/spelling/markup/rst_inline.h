#pragma once

#include <string_view>

#include "runtime/spelling/markup/prose.h"

namespace minlex::markup {

// Adds the prose of one paragraph of reStructuredText.
void add_rst_paragraph(std::string_view text, Prose& prose);

}  // namespace minlex::markup
