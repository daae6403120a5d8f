#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/check/path_pattern.h"
#include "minlex/markup.h"

namespace re2 {
class RE2;
}

namespace minlex::cli {

inline constexpr std::string_view kSettingsName = "minlex.toml";

// What a minlex.toml says. docs/checking.md describes each key.
struct Settings {
  std::filesystem::path file;  // Absolute, or empty for the defaults.
  std::filesystem::path folder() const { return file.parent_path(); }

  std::vector<std::string> dictionaries;
  std::vector<std::filesystem::path> word_lists;  // Absolute. An editor adds to the first.
  bool names_word_lists = false;
  std::vector<std::string> words;
  PathPatterns excludes;
  std::vector<std::shared_ptr<const re2::RE2>> ignore_patterns;
  std::uint64_t min_word_length = 1;
  bool skips_words_with_digits = false;
  bool finds_doubled_words = false;
  std::optional<Markup> markup;
  std::vector<std::pair<PathPattern, Markup>> file_types;  // In the order of the file.
};

// Throws kBadInput, with the file and the line, for anything that it does not understand.
Settings read_settings(const std::string& path);

}  // namespace minlex::cli
