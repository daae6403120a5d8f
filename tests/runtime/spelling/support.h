#pragma once

#include <string>
#include <string_view>

#include "minlex/compile.h"
#include "minlex/speller.h"
#include "tests/support/files.h"
#include "tests/support/oracle.h"

namespace minlex::test {

inline Speller speller_of(const WordSet& words) {
  return Speller(make_dictionary(words, {.nfc_text = true}));
}

inline Dictionary list_in(const std::string& language, std::string_view lines) {
  const TemporaryFolder folder;
  CompileOptions options;
  options.language = language;
  return compile({folder.write("words", lines)}, folder.path("d.dawg"), options);
}

inline Dictionary import_hunspell(std::string_view aff, std::string_view stems,
                                  std::string_view counts = {}) {
  const TemporaryFolder folder;
  folder.write("d.aff", std::string("SET UTF-8\n").append(aff));
  CompileOptions options;
  if (!counts.empty()) options.frequencies = {folder.write("counts", counts)};
  return compile({folder.write("d.dic", std::string("9\n").append(stems))}, folder.path("d.dawg"),
                 options);
}

inline Words wrong_words(const Speller& speller, std::string_view text) {
  Words words;
  for (const Misspelling& one : speller.check(text)) words.push_back(one.word);
  return words;
}

inline std::string best(const Speller& speller, std::string_view word) {
  const Words suggestions = speller.suggest(word, 1);
  return suggestions.empty() ? "" : suggestions.front();
}

}  // namespace minlex::test
