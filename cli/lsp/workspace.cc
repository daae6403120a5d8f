#include "cli/lsp/workspace.h"

#include <algorithm>
#include <array>

#include "cli/dictionaries/named_dictionaries.h"
#include "cli/ispell/personal_list.h"
#include "minlex/file_lexicon.h"
#include "runtime/spelling/markup/internal/file_types.h"

namespace minlex::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t kQuickFixes = 5;

std::string stamp_of(const fs::path& file) {
  std::error_code ignored;
  return std::to_string(fs::file_size(file, ignored)) + ' ' +
         std::to_string(fs::last_write_time(file, ignored).time_since_epoch().count());
}

// Returns a name whose extension tells the document's type. Most languages' identifiers are one.
std::string typed_name(const DocumentName& name, std::string_view text) {
  using Pair = std::pair<std::string_view, std::string_view>;
  constexpr auto kExtensions = std::to_array<Pair>({{"python", "py"},
                                                    {"rust", "rs"},
                                                    {"javascript", "js"},
                                                    {"typescript", "ts"},
                                                    {"shellscript", "sh"},
                                                    {"ruby", "rb"},
                                                    {"csharp", "cs"},
                                                    {"restructuredtext", "rst"},
                                                    {"plaintex", "tex"}});
  if (markup::markup_of_file(name.path.native(), text) != Markup::kText) return name.path;
  const auto* known = std::ranges::find(kExtensions, name.language, &Pair::first);
  return '.' + std::string(known != kExtensions.end() ? known->second : name.language);
}

bool is_excluded(const Project& project, const fs::path& path) {
  const fs::path top = project.settings().folder();
  bool is_folder = false;
  for (fs::path part = path; part != top && part.has_relative_path(); part = part.parent_path()) {
    if (project.excludes(part, std::exchange(is_folder, true))) return true;
    if (!part.native().starts_with(top.native())) break;
  }
  return false;
}

}  // namespace

EditorWorkspace::EditorWorkspace(ProjectOptions options, std::string names)
    : options_(std::move(options)), names_(std::move(names)) {}

bool EditorWorkspace::refresh() {
  if (std::ranges::all_of(stamps_,
                          [](const auto& known) { return stamp_of(known.first) == known.second; }))
    return false;
  stamps_.clear();
  projects_ = std::make_unique<Projects>(options_);
  return true;
}

void EditorWorkspace::watch(const fs::path& file) {
  if (!stamps_.contains(file)) stamps_.emplace(file, stamp_of(file));
}

Project& EditorWorkspace::open_project(const DocumentName& name) {
  for (fs::path folder = name.path; folder.has_relative_path();)
    watch((folder = folder.parent_path()) / kSettingsName);
  if (!options_.settings_file.empty()) watch(options_.settings_file);
  Project& project = projects_->of_folder(name.path.parent_path());
  const Settings& settings = project.settings();
  const bool is_guess = names_.empty() && settings.dictionaries.empty();
  std::vector<std::string> names = settings.dictionaries;
  if (is_guess || !names_.empty()) names = split_names(is_guess ? default_dictionary() : names_);
  if (is_guess && !std::exchange(has_guessed_, true))
    note_ = "minlex: checking with " + printable(default_dictionary()) +
            "; name the dictionaries in a minlex.toml, or after `minlex lsp`";
  if (settings.word_lists.empty()) project.add_word_list(default_personal_list(names.front()));
  if (!settings.file.empty()) watch(settings.file);
  for (const fs::path& list : settings.word_lists) watch(list);
  for (const std::string& list : options_.preferences.lists()) watch(list);
  project.open([&](const Settings& /*settings*/) {
    const std::vector<DictionarySource> sources =
        find_dictionaries(names, names_.empty() ? settings.folder() : "");
    for (const DictionarySource& source : sources)
      std::ranges::for_each(source.files, [&](const std::string& file) { watch(file); });
    const auto open_copy = [](const std::string& path) {
      return Dictionary::open(path, {.copy_to_memory = true});
    };
    return std::make_shared<const FileLexicon>(
        std::make_shared<const Speller>(open_speller(sources, open_copy)));
  });
  return project;
}

std::vector<Misspelling> EditorWorkspace::check(const DocumentName& name, std::string_view text) {
  const Project& project = open_project(name);
  if (is_excluded(project, name.path)) return {};
  return project.check(text, project.markup_of(name.path, Markup::kAuto), typed_name(name, text));
}

std::vector<QuickFix> EditorWorkspace::fixes_for(const DocumentName& name, std::string_view text,
                                                 const Misspelling& found) {
  const std::string_view word = found.word;
  const SuggestResult result = open_project(name).lexicon().suggest({{&word, 1}, kQuickFixes});
  const bool is_code = markup::markup_of_file(typed_name(name, text), text) == Markup::kCode;
  return quick_fixes(text, is_code, found, result.corrections.front().suggestions);
}

fs::path EditorWorkspace::word_list_of(const DocumentName& name) {
  const std::vector<std::string>& named = options_.preferences.lists();
  return named.empty() ? open_project(name).settings().word_lists.front() : fs::path(named.front());
}

void EditorWorkspace::add_word(const DocumentName& name, const std::string& word) {
  const fs::path list = word_list_of(name);
  if (word.empty() || printable(word) != word)
    throw Error(ErrorCode::kInvalidArgument, quote(word) + " is not a word");
  const std::string_view added = word;
  if (!open_project(name)
           .lexicon()
           .with_preferences({.added = {word}})
           ->check_words({{&added, 1}})
           .are_right.front())
    throw Error(
        ErrorCode::kInvalidArgument,
        quote(word) + " is forbidden; remove its entry with * from the settings or the lists");
  if (!add_to_personal_list(list, {word}).empty())
    throw Error(ErrorCode::kBadInput, printable(list.string()) + ": Aspell would refuse " +
                                          quote(word) + "; name a plain list first");
}

}  // namespace minlex::cli
