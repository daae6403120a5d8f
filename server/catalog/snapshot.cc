#include "server/catalog/snapshot.h"

#include <fmt/format.h>

#include "server/live/live.h"

namespace minlex::server {

Served find_served(const Snapshot& snapshot, std::string_view name) {
  if (snapshot.live == nullptr) {
    const auto found = snapshot.dictionaries.find(name);
    return {found == snapshot.dictionaries.end() ? nullptr : &found->second};
  }
  std::shared_ptr<const store::Version> version = snapshot.live->versions().find(name);
  return {version ? &version->for_lookups() : nullptr, std::move(version)};
}

std::map<std::string, Served> all_served(const Snapshot& snapshot, std::size_t most) {
  std::map<std::string, Served> all;
  for (const auto& [name, lexicon] : snapshot.dictionaries) {
    if (all.size() < most) all[name] = {&lexicon};
  }
  if (snapshot.live == nullptr) return all;
  for (const auto& [name, version] : snapshot.live->versions().all(most))
    all[name] = {&version->for_lookups(), version};
  return all;
}

std::string checksum_text(const DictionaryInfo& info) {
  return fmt::format("{:016x}", info.checksum);
}

std::string describe_served(std::string_view name, const Dictionary& dictionary) {
  const bool is_counted = dictionary.size() != kUncountable;
  return fmt::format("{}: {} words, checksum {}", quote(name),
                     is_counted ? std::to_string(dictionary.size()) : "countless",
                     checksum_text(dictionary.info()));
}

}  // namespace minlex::server
