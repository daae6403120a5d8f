#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Patterns in the syntax of gitignore(5). Paths are relative to the folder of the patterns.
namespace minlex::cli {

class PathPattern {
 public:
  explicit PathPattern(std::string_view line);

  bool matches(std::string_view path, bool is_folder) const;
  bool is_negated() const noexcept { return is_negated_; }

 private:
  std::vector<std::string> parts_;  // Between slashes.
  bool is_negated_ = false;
  bool is_for_folders_ = false;
};

using PathPatterns = std::vector<PathPattern>;

// Reads the lines of a .gitignore file.
PathPatterns read_patterns(std::string_view text);

// Returns whether the last pattern that matches the path excludes it, or nullopt if none matches.
std::optional<bool> excludes(const PathPatterns& patterns, std::string_view path, bool is_folder);

}  // namespace minlex::cli
