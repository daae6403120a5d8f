#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "minlex/export.h"

namespace minlex {

// How to read a word list. docs/word-lists.md has the rules.
struct InputOptions {
  // An iconv name, for files with no byte-order mark. Empty means UTF-8.
  std::string encoding;
  // Every line's bytes, up to its LF, are a word: no decoding, trimming or normalization.
  bool raw = false;
  // Takes lines as words even when they look like columns or a Hunspell dictionary.
  bool as_words = false;
  // Implies `as_words`. In addition, control characters are allowed, and a blank line gives the
  // empty word, so that answers stay in step with lines. It is for read_word_list(), not for
  // compiling.
  bool as_queries = false;
  // Lines that start with this are skipped. Empty means that there are no comments.
  std::string comments;
  // Keeps the model of a LibreOffice entry such as "crowdfund==fund" after its word.
  bool keeps_models = false;
};

// Calls `on_word` for each word of a file ("-" is standard input), in the file's order, repeats
// included. `on_pause`, if set, is called before each wait for more input, so that a filter can
// flush its answers. Errors about the input name the file and the line, as do the kBadInput and
// kLimit errors that `on_word` throws.
MINLEX_EXPORT void read_word_list(const std::string& path, const InputOptions& options,
                                  const std::function<void(std::string_view word)>& on_word,
                                  const std::function<void()>& on_pause = {});

}  // namespace minlex
