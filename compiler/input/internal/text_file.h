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

// A whole file of up to 4 GiB ("-" is standard input), unpacked and decoded as a word list is.
// `remedy` ends the error for one that is not text.
TextFile read_text_file(const std::string& path, const std::string& encoding, const Remedy& remedy);

// A file of AT&T text or of a grammar.
TextFile read_automaton_file(const std::string& path, const std::string& encoding);

// Throws, naming the line and --encoding, unless it is.
void require_utf8(const TextFile& file);

// In NFC, unless it is not UTF-8.
std::string composed(std::string text);

}  // namespace minlex
