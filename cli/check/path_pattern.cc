#include "cli/check/path_pattern.h"

#include <absl/strings/str_split.h>
#include <fnmatch.h>

#include "base/internal/line_ends.h"

namespace minlex::cli {

PathPattern::PathPattern(std::string_view line) {
  while (line.ends_with(' ') && !line.ends_with("\\ ")) line.remove_suffix(1);
  is_negated_ = line.starts_with('!');
  if (is_negated_) line.remove_prefix(1);
  is_for_folders_ = line.ends_with('/');
  if (is_for_folders_) line.remove_suffix(1);
  const bool is_anchored = line.find('/') != std::string_view::npos;
  if (line.starts_with('/')) line.remove_prefix(1);
  parts_ = absl::StrSplit(std::string(line), '/');
  if (!is_anchored) parts_.insert(parts_.begin(), "**");
  // A final ** matches what is inside a folder, but not the folder.
  if (parts_.back() == "**") parts_.emplace_back("*");
}

// As in matching a wildcard, only the last ** is ever tried again, so the time is quadratic at
// worst.
bool PathPattern::matches(std::string_view path, bool is_folder) const {
  if (is_for_folders_ && !is_folder) return false;
  const auto fits = [](const std::string& part, const std::string& name) {
    return ::fnmatch(part.c_str(), name.c_str(), 0) == 0;
  };
  if (!fits(parts_.back(), std::string(path.substr(path.rfind('/') + 1)))) return false;
  const std::vector<std::string> names = absl::StrSplit(std::string(path), '/');
  std::size_t part = 0;
  std::optional<std::size_t> after_stars;
  for (std::size_t name = 0, retried = 0; name < names.size();) {
    if (part < parts_.size() && parts_[part] == "**") {
      after_stars = ++part;
      retried = name;
    } else if (part < parts_.size() && fits(parts_[part], names[name])) {
      ++part;
      ++name;
    } else if (after_stars) {
      part = *after_stars;
      name = ++retried;
    } else {
      return false;
    }
  }
  return part == parts_.size();
}

PathPatterns read_patterns(std::string_view text) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  PathPatterns patterns;
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    if (!line.empty() && !line.starts_with('#')) patterns.emplace_back(line);
  }
  return patterns;
}

std::optional<bool> excludes(const PathPatterns& patterns, std::string_view path, bool is_folder) {
  for (std::size_t index = patterns.size(); index-- != 0;) {
    if (patterns[index].matches(path, is_folder)) return !patterns[index].is_negated();
  }
  return std::nullopt;
}

}  // namespace minlex::cli
