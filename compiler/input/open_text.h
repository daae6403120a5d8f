#pragma once

#include <memory>
#include <string_view>

#include "compiler/input/internal/byte_source.h"
#include "minlex/word_list.h"

namespace minlex {

// A text that is decompressed and past its byte-order mark, but not decoded.
struct DetectedText {
  bool is_utf8() const;

  std::unique_ptr<BufferedSource> source;
  std::string encoding;  // Empty if nothing names one.
  std::size_t mark_bytes = 0;
};

// Does all that open_text() does except the decoding. The refusal of a binary format says that it
// is not `expected`.
DetectedText detect_text(std::unique_ptr<ByteSource> file, const InputOptions& options,
                         bool may_wait, std::string_view expected);

// Decompresses `file` if it is gzip data and, unless the options say raw, decodes it to UTF-8. The
// encoding is taken from the byte-order mark, or else from the options, or else from an Aspell
// header; UTF-16 is also recognized without a mark. With `may_wait`, it reads far enough ahead that
// the result does not depend on how a pipe delivers the bytes.
std::unique_ptr<ByteSource> open_text(std::unique_ptr<ByteSource> file, const InputOptions& options,
                                      bool may_wait);

}  // namespace minlex
