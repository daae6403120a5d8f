#include "server/http/caching.h"

#include <fmt/format.h>

#include <algorithm>

#include "minlex/version.h"

namespace minlex::server {

// The tag has the release too, which may rank differently. It is weak, because the same answer may
// be sent with or without compression.
void allow_caching(const HttpRequest& request, std::uint64_t checksum, const Sharing& sharing,
                   BodyTraits& traits) {
  if (request.verb == "POST" || !request.body.empty()) return;
  const std::string quoted = fmt::format("\"{:016x}-{}\"", checksum, kVersion);
  traits.tag = "W/" + quoted;
  traits.is_unchanged = std::ranges::any_of(request.known_tags, [&](const std::string& known) {
    return known == "*" || known == quoted || known == "w/" + quoted;
  });
  traits.cache_control =
      (request.caller.has_token() ? "private, " : "") +
      (sharing.cache_seconds == 0 ? "no-cache" : fmt::format("max-age={}", sharing.cache_seconds));
}

}  // namespace minlex::server
