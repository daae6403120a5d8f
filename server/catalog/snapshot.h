#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "minlex/dictionary.h"
#include "server/wire/tls.h"

namespace minlex::server {

using Dictionaries = std::map<std::string, Dictionary, std::less<>>;

// All that a reload replaces. It never changes, and a call holds on to the one it started with.
struct Snapshot {
  Dictionaries dictionaries;
  std::optional<std::string> token;
  std::optional<wire::TlsContext> tls;
};

}  // namespace minlex::server
