#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "minlex/file_lexicon.h"
#include "server/wire/internal/tls.h"

namespace minlex::server {

// By name.
using Dictionaries = std::map<std::string, FileLexicon, std::less<>>;

// All that a reload replaces. It never changes, and a call holds on to the one it started with.
struct Snapshot {
  Dictionaries dictionaries;
  std::optional<std::string> token;
  std::optional<wire::TlsContext> tls;
  std::uint64_t generation = 0;  // Rises with each reload.
};

// A checksum as `minlex info` prints it.
std::string checksum_text(const DictionaryInfo& info);
// For the log: the name, the number of words and the checksum.
std::string describe_served(std::string_view name, const Dictionary& dictionary);

}  // namespace minlex::server
