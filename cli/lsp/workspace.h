#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/check/project.h"
#include "cli/lsp/quick_fixes.h"

namespace minlex::cli {

// An editor's document, as far as the settings care.
struct DocumentName {
  std::filesystem::path path;  // For an unsaved document, a made-up one in the current folder.
  std::string language;        // The protocol's languageId.
};

// The projects of the documents that an editor has open. It notices when their files change.
class EditorWorkspace {
 public:
  // Unless `names` is empty, it replaces the dictionaries of the settings.
  EditorWorkspace(ProjectOptions options, std::string names);

  // Forgets what it has read if a file of settings or a list has changed. Returns whether one has.
  bool refresh();

  // These throw if the settings, the dictionaries or the lists cannot be read.
  std::vector<Misspelling> check(const DocumentName& name, std::string_view text);
  std::vector<QuickFix> fixes_for(const DocumentName& name, std::string_view text,
                                  const Misspelling& found);
  // Returns the list that add_word() writes to.
  std::filesystem::path word_list_of(const DocumentName& name);
  void add_word(const DocumentName& name, const std::string& word);

  // Returns what the user should be told of a guess, once.
  std::string take_note() { return std::exchange(note_, {}); }

 private:
  Project& open_project(const DocumentName& name);
  void watch(const std::filesystem::path& file);

  ProjectOptions options_;
  std::string names_;
  std::unique_ptr<Projects> projects_ = std::make_unique<Projects>(options_);
  std::map<std::filesystem::path, std::string>
      stamps_;  // Of the files that were read or looked for.
  std::string note_;
  bool has_guessed_ = false;
};

}  // namespace minlex::cli
