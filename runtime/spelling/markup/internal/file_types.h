#pragma once

#include <string>
#include <string_view>

#include "minlex/markup.h"

namespace minlex::markup {

// Returns the markup of a file by its name, or by the "#!" that starts a script. A final .gz or .in
// is passed over. It is kText for an unknown type.
Markup markup_of_file(std::string_view name, std::string_view text);

// Returns the encoding that the start of a document declares, as HTML, XML, gettext, LaTeX and
// Python can, or nothing.
std::string declared_encoding(std::string_view bytes);

}  // namespace minlex::markup
