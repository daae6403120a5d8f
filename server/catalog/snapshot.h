#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "minlex/speller.h"
#include "server/wire/tls.h"

namespace minlex::server {

// Each under its speller, which takes too long to make for every call.
using Dictionaries = std::map<std::string, Speller, std::less<>>;

// All that a reload replaces. It never changes, and a call holds on to the one it started with.
struct Snapshot {
  Dictionaries dictionaries;
  std::optional<std::string> token;
  std::optional<wire::TlsContext> tls;
};

}  // namespace minlex::server
