#pragma once

#include "cli/framework/command.h"
#include "minlex/compile.h"

namespace minlex::cli {

// The options of every subcommand that reads word lists.
inline void declare_list_options(Arguments& arguments, InputOptions& options) {
  arguments.optional("--encoding", options.encoding,
                     "The lists' encoding, such as windows-1250 (default: UTF-8 or UTF-16)");
  arguments.flag("--as-words", options.as_words,
                 "Take lines as words even if they look like columns or Hunspell stems");
  arguments.nonempty("--comments", options.comments,
                     "Skip the lines that start with this, such as '#'");
}

inline void declare_columns(Arguments& arguments, Columns& columns) {
  arguments.nonempty("--word-column", columns.word,
                     "A table's column of words: its title, or its number from 1");
  arguments.nonempty("--weight-column", columns.weight, "Its column of weights");
  arguments.nonempty("--value-column", columns.value, "Its column of values");
}

}  // namespace minlex::cli
