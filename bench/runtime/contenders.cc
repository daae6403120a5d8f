#include "bench/runtime/contenders.h"

#include <fstream>
#include <stdexcept>

#include "minlex/compile.h"
#include "minlex/sorted_builder.h"

namespace minlex::bench {

namespace {

Dictionary with_wide_units(const std::vector<std::string>& words) {
  SortedBuilder builder;
  for (const std::string& word : words) builder.add(word);
  return Dictionary::from_bytes(builder.finish().serialize({.wide_units = true}));
}

}  // namespace

Dawgdic::Dawgdic(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  if (!dictionary.Read(&file) || !guide.Read(&file))
    throw std::runtime_error(path + ": unreadable");
}

Contenders::Contenders(const std::string& stem, const std::vector<std::string>& words)
    : minlex_path(stem + ".dawg"),
      dawgdic_path(stem + ".dawgdic"),
      marisa_path(stem + ".marisa"),
      minlex(Dictionary::open(minlex_path)),
      compact(Dictionary::open(stem + ".compact.dawg")),
      filtered(Dictionary::from_bytes(with_indexes(minlex, {.miss_filter = true}))),
      wide(with_wide_units(words)),
      dawgdic(dawgdic_path),
      hash_set(words.begin(), words.end()),
      boost_set(words.begin(), words.end()) {
  marisa.load(marisa_path.c_str());
}

std::size_t Contenders::hash_set_bytes() const {
  std::size_t bytes = hash_set.capacity() * (sizeof(std::string) + 1);
  for (const std::string& word : hash_set)
    bytes += word.size() > std::string().capacity() ? word.size() + 1 : 0;
  return bytes;
}

}  // namespace minlex::bench
