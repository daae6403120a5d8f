#include "server/http/caching.h"

#include <fmt/format.h>

#include <algorithm>

#include "minlex/version.h"

namespace minlex::server {

// The tag has the release too, which may rank differently. It is weak, because the same answer may
// be sent with or without compression.
void allow_caching(const HttpRequest& request, std::uint64_t checksum, std::uint64_t seconds,
                   BodyTraits& traits) {
  if (request.verb == "POST" || !request.body.empty()) return;
  const std::string quoted = fmt::format("\"{:016x}-{}\"", checksum, kVersion);
  traits.tag = "W/" + quoted;
  traits.is_unchanged = std::ranges::any_of(request.known_tags, [&](const std::string& known) {
    return known == "*" || known == quoted || known == "w/" + quoted;
  });
  traits.needs_token = request.caller.has_token();
  traits.cache_control = (traits.needs_token ? "private, " : "") +
                         (seconds == 0 ? "no-cache" : fmt::format("max-age={}", seconds));
}

}  // namespace minlex::server
