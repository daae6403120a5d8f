#pragma once

#include <absl/container/flat_hash_set.h>
#include <dawgdic/dictionary.h>
#include <dawgdic/guide.h>
#include <marisa.h>

#include <string>
#include <vector>

#include "minlex/dictionary.h"

namespace minlex::bench {

struct Dawgdic {
  explicit Dawgdic(const std::string& path);

  dawgdic::Dictionary dictionary;
  dawgdic::Guide guide;
};

// One word list in each library, read from the files that the library's own tool wrote.
struct Contenders {
  Contenders(const std::string& stem, const std::vector<std::string>& words);

  // Its slots, and the strings that do not fit theirs.
  std::size_t hash_set_bytes() const;

  std::string minlex_path;
  std::string dawgdic_path;
  std::string marisa_path;
  Dictionary minlex;
  Dictionary compact;
  Dawgdic dawgdic;
  marisa::Trie marisa;
  absl::flat_hash_set<std::string> hash_set;
};

}  // namespace minlex::bench
