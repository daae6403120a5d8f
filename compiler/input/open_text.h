#pragma once

#include <memory>

#include "compiler/input/internal/byte_source.h"
#include "minlex/word_list.h"

namespace minlex {

// Unpacks `file` and, unless the options say raw, decodes it to UTF-8. The encoding is the one of
// its byte-order mark, else of the options, else of its own header. With `may_wait`, it looks far
// enough ahead for the result not to depend on how a pipe delivers the bytes.
std::unique_ptr<ByteSource> open_text(std::unique_ptr<ByteSource> file, const InputOptions& options,
                                      bool may_wait);

}  // namespace minlex
