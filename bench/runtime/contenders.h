#pragma once

#define XXH_INLINE_ALL
#include <absl/container/flat_hash_set.h>
#include <dawgdic/dictionary.h>
#include <dawgdic/guide.h>
#include <marisa.h>
#include <xxhash.h>

#include <boost/unordered/unordered_flat_set.hpp>
#include <string>
#include <vector>

#include "minlex/dictionary.h"

namespace minlex::bench {

struct Dawgdic {
  explicit Dawgdic(const std::string& path);

  dawgdic::Dictionary dictionary;
  dawgdic::Guide guide;
};

struct Xxh3 {
  using is_transparent = void;
  using is_avalanching = void;  // NOLINT(readability-identifier-naming): Boost's name.

  std::size_t operator()(std::string_view word) const noexcept {
    return XXH3_64bits(word.data(), word.size());
  }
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
  Dictionary filtered;  // With a miss filter.
  Dictionary wide;      // With 64-bit units, which only much larger lists get by themselves.
  Dawgdic dawgdic;
  marisa::Trie marisa;
  absl::flat_hash_set<std::string> hash_set;
  boost::unordered_flat_set<std::string, Xxh3, std::equal_to<>> boost_set;
};

}  // namespace minlex::bench
