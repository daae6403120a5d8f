#pragma once

#include <string>

#include "compiler/input/internal/text_file.h"
#include "minlex/markup.h"

namespace minlex::cli {

// Returns whether the start of a file shows that it is not text. A compressed file is not.
bool is_binary_file(const std::string& path);
bool is_named_like_text(const std::string& path);

// Reads a document as UTF-8. Without an `encoding`, one with markup that is not UTF-8 is read in
// the encoding that it declares.
TextFile read_document(const std::string& path, const std::string& encoding, Markup markup);

}  // namespace minlex::cli
