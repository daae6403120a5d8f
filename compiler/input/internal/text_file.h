#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "minlex/remedy.h"

namespace minlex {

inline constexpr std::size_t kMaxTextLineBytes = std::size_t{64} << 20U;

[[noreturn]] void refuse_long_text_line(std::string_view name, std::uint64_t line);

struct TextFile {
  std::string name;  // For messages.
  std::string text;
};

// Reads a whole file of up to 4 GiB ("-" is standard input), decompressed and decoded as a word
// list is. If the file is not text, the error ends with `remedy`.
TextFile read_text_file(const std::string& path, const std::string& encoding, const Remedy& remedy);

// Reads a file of AT&T text or a grammar, as read_text_file() does.
TextFile read_automaton_file(const std::string& path, const std::string& encoding);

// Throws unless the file is valid UTF-8. The error names the line and the encoding setting.
void require_utf8(const TextFile& file);

// Returns the text in NFC, or unchanged if it is not valid UTF-8.
std::string composed(std::string text);

}  // namespace minlex
