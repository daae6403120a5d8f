#pragma once

#include <string_view>

#include "runtime/spelling/markup/prose.h"

namespace minlex::markup {

// Adds text that may have character references, such as &eacute; and &#233;. One that is unknown is
// skipped.
void add_with_entities(std::string_view span, Prose& prose);

}  // namespace minlex::markup
