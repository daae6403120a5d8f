#pragma once

#include "cli/dictionaries/search_path.h"
#include "minlex/dictionary.h"

namespace minlex::cli {

struct CacheOptions {
  bool analyses = false;
  bool is_quiet = false;      // Prints no warnings, where standard error is part of a protocol.
  std::string list_language;  // Of a plain list, which has none of its own.
};

// Returns the compiled form of a source from the user's cache, and compiles it if its files are new
// or have changed. Any number of processes may do so at once, and only one of them compiles.
// Without a cache that can be written, it compiles every time.
Dictionary open_cached(const DictionarySource& source, const CacheOptions& options);

}  // namespace minlex::cli
