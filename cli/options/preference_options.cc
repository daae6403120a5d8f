#include "cli/options/preference_options.h"

#include <algorithm>

#include "cli/framework/output.h"
#include "compiler/input/internal/text_file.h"
#include "minlex/word_list.h"
#include "runtime/spelling/internal/modelled_word.h"

namespace minlex::cli {

void PreferenceOptions::declare_words(Arguments& arguments) {
  arguments.optional("-p,--personal", lists_,
                     "A list of more words, where *word forbids one; repeatable");
}

void PreferenceOptions::declare_costs(Arguments& arguments) {
  arguments.nonempty("--costs", costs_, "A file of edit costs");
}

bool PreferenceOptions::reads_standard_input() const {
  return costs_ == "-" || std::ranges::count(lists_, "-") != 0;
}

Preferences PreferenceOptions::read() const {
  Preferences preferences;
  const auto add = [&](std::string_view word) {
    const bool is_forbidden = word.size() > 1 && word.starts_with('*');
    (is_forbidden ? preferences.forbidden : preferences.added)
        .emplace_back(word.substr(is_forbidden ? 1 : 0));
  };
  for (const std::string& path : lists_) read_word_list(path, {.keeps_models = true}, add);
  std::ranges::for_each(entries_, add);
  if (costs_.empty()) return preferences;
  TextFile file = read_text_file(costs_, "", "save the costs as plain text");
  preferences.costs = std::move(file.text);
  preferences.costs_name = std::move(file.name);
  return preferences;
}

std::unique_ptr<Lexicon> PreferenceOptions::apply_to(const Lexicon& lexicon) const {
  const Preferences preferences = read();
  std::unique_ptr<Lexicon> personal = lexicon.with_preferences(preferences);
  if (!lexicon.info().has_spelling_rules) return personal;
  // A word before a slash is accepted by itself only if it has found its model.
  std::vector<std::string_view> entries;
  std::vector<std::string_view> words;
  for (const std::string& entry : preferences.added) {
    const std::optional<spelling::ModelledWord> modelled = spelling::modelled_word(entry);
    if (!modelled) continue;
    entries.emplace_back(entry);
    words.push_back(modelled->is_certain ? modelled->model : modelled->word);
  }
  const std::vector<bool> are_right = personal->check_words({words}).are_right;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (!are_right[i])
      print_message(
          "warning: the model in " + quote(entries[i]) + " is not a stem of the dictionary, so " +
          (entries[i].find("==") == std::string_view::npos ? "the whole line is one word"
                                                           : "the word takes no affixes"));
  }
  return personal;
}

}  // namespace minlex::cli
