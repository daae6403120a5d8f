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

// The served dictionaries, by name.
using Dictionaries = std::map<std::string, FileLexicon, std::less<>>;

// Everything that a reload replaces. A published snapshot never changes, and a call keeps the one
// that it started with.
struct Snapshot {
  Dictionaries dictionaries;
  std::optional<std::string> token;  // The bearer token that calls must send, if any.
  std::optional<wire::TlsContext> tls;
  std::uint64_t generation = 0;  // Rises with each reload.
};

// Formats the checksum as `minlex info` prints it.
std::string checksum_text(const DictionaryInfo& info);
// Returns the name, the number of words and the checksum, as text for the log.
std::string describe_served(std::string_view name, const Dictionary& dictionary);

}  // namespace minlex::server
