#include "cli/options/preference_options.h"

#include <algorithm>

#include "compiler/input/internal/text_file.h"
#include "minlex/word_list.h"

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
  for (const std::string& path : lists_) {
    read_word_list(path, {}, [&](std::string_view word) {
      const bool is_forbidden = word.size() > 1 && word.starts_with('*');
      (is_forbidden ? preferences.forbidden : preferences.added)
          .emplace_back(word.substr(is_forbidden ? 1 : 0));
    });
  }
  if (costs_.empty()) return preferences;
  TextFile file = read_text_file(costs_, "", "save the costs as plain text");
  preferences.costs = std::move(file.text);
  preferences.costs_name = std::move(file.name);
  return preferences;
}

}  // namespace minlex::cli
