#include "server/catalog/snapshot.h"

#include <fmt/format.h>

namespace minlex::server {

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
