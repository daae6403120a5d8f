#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "minlex/remedy.h"

namespace minlex {

class ByteSource;

inline constexpr std::size_t kMaxTextLineBytes = std::size_t{64} << 20U;

[[noreturn]] void refuse_long_text_line(std::string_view name, std::uint64_t line);

struct TextFile {
  std::string name;  // For messages.
  std::string text;
};

// Reads a whole file of up to 4 GiB ("-" is standard input), decompressed and decoded as a word
// list is. If the file is not text, the error ends with `remedy`.
TextFile read_text_file(const std::string& path, const std::string& encoding, const Remedy& remedy);

// The same from any source, with a lower limit on the size of the text.
TextFile read_text(std::unique_ptr<ByteSource> file, std::string name, const std::string& encoding,
                   const Remedy& remedy, std::uint64_t most_bytes);

// Passes a text of any size to `use` in pieces of whole lines, or of whole words if a line is long.
// Throws unless the text is valid.
void read_running_text(const std::string& path, const std::string& encoding,
                       const std::function<void(std::string_view piece)>& use);

// Reads a file of AT&T text or a grammar, as read_text_file() does.
TextFile read_automaton_file(const std::string& path, const std::string& encoding);

// Throws unless the file is valid UTF-8. The error names the line and the encoding setting.
void require_utf8(const TextFile& file);

// Returns the text in NFC, or unchanged if it is not valid UTF-8.
std::string composed(std::string text);

}  // namespace minlex
