#pragma once

#include "cli/command.h"
#include "minlex/word_list.h"

namespace minlex::cli {

// The options of every subcommand that reads word lists.
inline void declare_list_options(Arguments& arguments, InputOptions& options) {
  arguments.optional("--encoding", options.encoding,
                     "The lists' encoding, such as windows-1250 (default: UTF-8 or UTF-16)");
  arguments.flag("--as-words", options.as_words,
                 "Take lines as words even if they look like columns or Hunspell stems");
}

}  // namespace minlex::cli
