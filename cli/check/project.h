#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "cli/check/settings.h"
#include "cli/options/preference_options.h"
#include "minlex/lexicon.h"

// What `check` and the language server share: the settings that apply to a file, and checking by
// them.
namespace minlex::cli {

// The options of the command line, which go before any settings.
struct ProjectOptions {
  void declare(Arguments& arguments);

  PreferenceOptions preferences;
  std::string markup;
  bool finds_doubled_words = false;
  std::string settings_file;
  bool has_no_settings = false;
};

// Opens the dictionaries for these settings.
using OpenLexicon = std::function<std::shared_ptr<const Lexicon>(const Settings&)>;

// The files under one minlex.toml, or those under none. Once it is open, any number of threads may
// use it.
class Project {
 public:
  // `options` must outlive the project.
  Project(Settings settings, const ProjectOptions& options)
      : settings_(std::move(settings)), options_(options) {}

  const Settings& settings() const noexcept { return settings_; }

  // Adds a list that need not exist. Call it before open().
  void add_word_list(const std::filesystem::path& list) { settings_.word_lists.push_back(list); }
  // Opens the dictionaries and reads the lists, unless that is done. The functions after
  // markup_of() need it.
  void open(const OpenLexicon& open_lexicon);

  // Paths are absolute and normal. This does not look at the folders above the path.
  bool excludes(const std::filesystem::path& path, bool is_folder) const;
  // `otherwise` is for a file that neither the options nor the settings give a markup.
  Markup markup_of(const std::filesystem::path& path, Markup otherwise) const;

  const Lexicon& lexicon() const noexcept { return *lexicon_; }
  std::vector<Misspelling> check(std::string_view text, Markup markup,
                                 std::string_view file_name) const;
  // Returns whether the settings pass over this word, wherever it stands.
  bool ignores(std::string_view word) const;

 private:
  std::string relative_path_of(const std::filesystem::path& path) const;

  Settings settings_;
  const ProjectOptions& options_;
  std::shared_ptr<const Lexicon> dictionaries_;
  std::unique_ptr<Lexicon> lexicon_;  // Those, with the lists.
};

// Finds the project of each folder. It reads each file of settings once.
class Projects {
 public:
  explicit Projects(const ProjectOptions& options);

  // The nearest settings in or above the folder apply, or else those of the current folder.
  Project& of_folder(const std::filesystem::path& folder);
  // The same for a folder whose parent's project is known.
  Project& of_subfolder(const std::filesystem::path& folder, Project& parents);

 private:
  Project& of_settings(const std::filesystem::path& file);
  bool looks_for_settings() const noexcept {
    return options_.settings_file.empty() && !options_.has_no_settings;
  }

  const ProjectOptions& options_;
  std::map<std::filesystem::path, Project> projects_;
};

std::filesystem::path absolute_and_normal(const std::filesystem::path& path);

}  // namespace minlex::cli
