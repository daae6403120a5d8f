#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "minlex/speller.h"
#include "server/wire/internal/tls.h"

namespace minlex::server {

// Each under its speller, which takes too long to make for every call.
using Dictionaries = std::map<std::string, Speller, std::less<>>;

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
