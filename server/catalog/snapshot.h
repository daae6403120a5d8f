#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/file_lexicon.h"
#include "server/internal/sharing.h"
#include "server/wire/internal/tls.h"
#include "store/internal/version.h"

namespace minlex::server {

class Live;

// The served files, by name.
using Dictionaries = std::map<std::string, FileLexicon, std::less<>>;

// Everything that a reload replaces. A published snapshot never changes, and a call keeps the one
// that it started with.
struct Snapshot {
  Dictionaries dictionaries;
  // Without read tokens, anyone may read. A write token also reads.
  std::vector<std::string> read_tokens;
  std::vector<std::string> write_tokens;
  Sharing sharing;
  std::optional<wire::TlsContext> tls;
  std::uint64_t generation = 0;  // Rises with each reload.
  // If it is set, it has all the dictionaries, and they change without a reload.
  Live* live = nullptr;
  bool is_live_ready = false;
};

// A dictionary as it is served now. It is valid as long as its snapshot.
struct Served {
  // Returns its file, which for a live dictionary lacks the waiting changes.
  const Dictionary& file() const {
    return (version ? version->state().file : *lookups).dictionary();
  }

  const FileLexicon* lookups = nullptr;  // Of a live dictionary, as Version::for_lookups().
  std::shared_ptr<const store::Version> version;  // Null unless it is live.
};

// Returns a null `lookups` if no dictionary has the name.
Served find_served(const Snapshot& snapshot, std::string_view name);
// Returns the first so many, by name.
std::map<std::string, Served> all_served(const Snapshot& snapshot, std::size_t most = SIZE_MAX);

// Formats the checksum as `minlex info` prints it.
std::string checksum_text(const DictionaryInfo& info);
// Returns the name, the number of words and the checksum, as text for the log.
std::string describe_served(std::string_view name, const Dictionary& dictionary);

}  // namespace minlex::server
