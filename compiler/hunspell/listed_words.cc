#include "compiler/hunspell/listed_words.h"

#include "compiler/construction/change_words.h"
#include "minlex/text.h"
#include "minlex/unsorted_builder.h"
#include "runtime/spelling/internal/modelled_word.h"

namespace minlex::hunspell {

Dawg in_stored_spelling(const Dawg& words, const DictionaryInfo& stored,
                        const Workspace& workspace) {
  if (stored.spelling_variants.empty()) return words;
  const Dictionary listed = Dictionary::from_bytes(words.serialize());
  UnsortedBuilder variants;
  UnsortedBuilder respelt;
  std::string scratch;
  for (const std::string_view word : listed.words()) {
    const std::string_view spelling = normalize_query(stored, word, scratch);
    if (spelling == word) continue;
    variants.add(word);
    respelt.add(spelling);
  }
  if (variants.word_count() == 0) return words;
  return change_words(listed, respelt.snapshot(), variants.snapshot(), workspace).result;
}

void warn_of_unread_model(const Dawg& words, const WarningCallback& on_warning) {
  if (!on_warning || words.word_count() == 0) return;
  const Dictionary listed = Dictionary::from_bytes(words.serialize());
  for (const std::string_view word : listed.words()) {
    if (word.find('/') == std::string_view::npos && !spelling::modelled_word(word)) continue;
    return on_warning(
        quote(word) +
        " is taken as one word, as is any other like it; flags are read in a .dic file "
        "that starts with a count, and models in a plain list that an update adds");
  }
}

}  // namespace minlex::hunspell
