#pragma once

#include <string>

namespace minlex {

struct TextFile {
  std::string name;  // For messages.
  std::string text;
};

// A whole file of up to 4 GiB ("-" is standard input), unpacked and decoded as a word list is.
TextFile read_text_file(const std::string& path, const std::string& encoding);

// In NFC, unless it is not UTF-8.
std::string composed(std::string text);

}  // namespace minlex
