#include "cli/check/project.h"

#include <re2/re2.h>

#include <algorithm>
#include <optional>

#include "base/internal/utf8.h"
#include "base/text/internal/letters.h"
#include "cli/framework/output.h"

namespace minlex::cli {
namespace {

namespace fs = std::filesystem;

bool is_there(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

std::optional<fs::path> nearest_settings(fs::path folder) {
  for (;; folder = folder.parent_path()) {
    if (is_there(folder / kSettingsName)) return folder / kSettingsName;
    if (!folder.has_relative_path()) return std::nullopt;
  }
}

// A text with LF in place of each CR LF, so that a pattern finds the same in both.
struct WithoutReturns {
  explicit WithoutReturns(std::string_view original) {
    for (std::size_t from = 0; from < original.size(); from = removed.back() + 1) {
      removed.push_back(std::min(original.find("\r\n", from), original.size()));
      text += original.substr(from, removed.back() - from);
    }
  }
  std::size_t offset_of(std::size_t original) const {
    return original -
           static_cast<std::size_t>(std::ranges::lower_bound(removed, original) - removed.begin());
  }

  std::string text;
  std::vector<std::size_t> removed;  // Offsets in the original.
};

// Removes the words that overlap a match. Both come in order, so the text is searched once.
void remove_matched(const re2::RE2& pattern, const WithoutReturns& plain,
                    std::vector<Misspelling>& found) {
  const std::string& text = plain.text;
  std::size_t start = 0;  // These two are the last match.
  std::size_t end = 0;
  std::size_t from = 0;
  std::vector<Misspelling> kept;
  for (Misspelling& word : found) {
    while (end <= plain.offset_of(word.offset) || start == end) {
      re2::StringPiece match;
      const bool is_found =
          from < text.size() && pattern.Match({text.data(), text.size()}, from, text.size(),
                                              re2::RE2::UNANCHORED, &match, 1);
      start = is_found ? static_cast<std::size_t>(match.data() - text.data()) : text.size();
      end = is_found ? start + match.size() : SIZE_MAX;
      from = std::max(end, start + 1);
    }
    if (start >= plain.offset_of(word.end_offset())) kept.push_back(std::move(word));
  }
  found = std::move(kept);
}

}  // namespace

void ProjectOptions::declare(Arguments& arguments) {
  preferences.declare_words(arguments);
  arguments.choice("--markup", markup, {kMarkupNames.begin(), kMarkupNames.end()},
                   "Check only the prose; auto goes by the file's name");
  arguments.flag("--doubled-words", finds_doubled_words,
                 "Also report the second word of \"the the\"");
  arguments.nonempty("--config", settings_file, "The settings (default: the nearest minlex.toml)");
  arguments.flag("--no-config", has_no_settings, "Use no settings");
}

void Project::open(const OpenLexicon& open_lexicon) {
  if (lexicon_) return;
  dictionaries_ = open_lexicon(settings_);
  PreferenceOptions preferences = options_.preferences;
  preferences.entries() = settings_.words;
  for (const fs::path& list : settings_.word_lists) {
    if (is_there(list)) {
      preferences.lists().push_back(list);
    } else if (settings_.names_word_lists) {
      print_message("warning: " + printable(list.string()) +
                    " is not there, so it counts as empty; create it, or correct word-lists in " +
                    printable(settings_.file.string()));
    }
  }
  lexicon_ = preferences.apply_to(*dictionaries_);
}

std::string Project::relative_path_of(const fs::path& path) const {
  const std::string folder = settings_.folder() / "";
  if (path.native().starts_with(folder)) return path.native().substr(folder.size());
  return path.lexically_relative(settings_.folder());
}

bool Project::excludes(const fs::path& path, bool is_folder) const {
  if (path == settings_.file || std::ranges::count(settings_.word_lists, path) != 0) return true;
  return cli::excludes(settings_.excludes, relative_path_of(path), is_folder).value_or(false);
}

Markup Project::markup_of(const fs::path& path, Markup otherwise) const {
  if (!options_.markup.empty()) return markup_named(options_.markup);
  const std::string relative = relative_path_of(path);
  Markup markup = settings_.markup.value_or(otherwise);
  for (const auto& [pattern, named] : settings_.file_types) {
    for (std::size_t end = relative.size(); end != std::string::npos && end != 0;
         end = relative.rfind('/', end - 1)) {
      if (pattern.matches(std::string_view(relative).substr(0, end), end != relative.size()))
        markup = named;
    }
  }
  return markup;
}

std::vector<Misspelling> Project::check(std::string_view text, Markup markup,
                                        std::string_view file_name) const {
  const DocumentOptions document{markup, file_name,
                                 options_.finds_doubled_words || settings_.finds_doubled_words};
  std::vector<Misspelling> found = lexicon_->check({text, 0, document}).misspellings;
  std::erase_if(found,
                [&](const Misspelling& one) { return !one.is_doubled && ignores(one.word); });
  if (found.empty() || settings_.ignore_patterns.empty()) return found;
  const WithoutReturns plain(text);
  for (const auto& pattern : settings_.ignore_patterns) remove_matched(*pattern, plain, found);
  return found;
}

bool Project::ignores(std::string_view word) const {
  return (!word.empty() && count_characters(word) < settings_.min_word_length) ||
         (settings_.skips_words_with_digits && std::ranges::any_of(to_characters(word), is_digit));
}

Projects::Projects(const ProjectOptions& options) : options_(options) {
  if (options.has_no_settings && !options.settings_file.empty())
    throw Error(ErrorCode::kInvalidArgument,
                "--config and --no-config contradict each other; leave out one");
}

Project& Projects::of_folder(const fs::path& folder) {
  if (!looks_for_settings()) return of_settings(options_.settings_file);
  std::optional<fs::path> file = nearest_settings(folder);
  if (!file) file = nearest_settings(fs::current_path());
  return of_settings(file.value_or(""));
}

Project& Projects::of_subfolder(const fs::path& folder, Project& parents) {
  return looks_for_settings() && is_there(folder / kSettingsName)
             ? of_settings(folder / kSettingsName)
             : parents;
}

Project& Projects::of_settings(const fs::path& file) {
  if (const auto known = projects_.find(file); known != projects_.end()) return known->second;
  return projects_.try_emplace(file, file.empty() ? Settings() : read_settings(file), options_)
      .first->second;
}

fs::path absolute_and_normal(const fs::path& path) {
  const fs::path normal = fs::absolute(path).lexically_normal();
  return normal.has_filename() || !normal.has_relative_path() ? normal : normal.parent_path();
}

}  // namespace minlex::cli
