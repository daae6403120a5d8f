#include "server/service/access.h"

#include <absl/strings/match.h>
#include <openssl/crypto.h>

#include <algorithm>
#include <boost/asio/ip/address.hpp>

#include "server/live/live.h"

namespace minlex::server {
namespace {

// The time that this takes does not tell how much of a token is right.
bool is_among(const std::vector<std::string>& tokens, std::string_view given) noexcept {
  bool is_found = false;
  for (const std::string& token : tokens)
    is_found |= token.size() == given.size() &&
                CRYPTO_memcmp(given.data(), token.data(), token.size()) == 0;
  return is_found;
}

Access access_by_token(const Snapshot& snapshot, std::string_view authorization) noexcept {
  constexpr absl::string_view kScheme = "Bearer ";
  if (!absl::StartsWithIgnoreCase({authorization.data(), authorization.size()}, kScheme))
    return Access::kPublic;
  const std::string_view given = authorization.substr(
      std::min(authorization.find_first_not_of(' ', kScheme.size()), authorization.size()));
  if (is_among(snapshot.write_tokens, given)) return Access::kWrite;
  return is_among(snapshot.read_tokens, given) ? Access::kRead : Access::kPublic;
}

// Any other name may be one that a page's owner has pointed at this machine.
bool names_loopback(std::string_view host) {
  const std::string name(host.starts_with('[') ? host.substr(1, host.find(']') - 1)
                                               : host.substr(0, host.find(':')));
  boost::system::error_code error;
  const auto address = boost::asio::ip::make_address(name, error);
  return error ? absl::EqualsIgnoreCase(name, "localhost") : address.is_loopback();
}

Outcome unauthenticated() { return {StatusCode::kUnauthenticated, kTokenNeeded}; }

Outcome denied(std::string reason) { return {StatusCode::kPermissionDenied, std::move(reason)}; }

}  // namespace

void Caller::add_header(const Snapshot& snapshot, std::string_view name, std::string_view value) {
  if (name == "authorization") token_allows_ = access_by_token(snapshot, value);
  if (snapshot.live == nullptr) return;
  if (name == "authorization" && has_write_token()) authorization_ = value;
  if (name == ":authority" || name == "host") host_ = value;
  if (name == "origin") origin_ = value;
  if (name == "forwarded" || name == "x-forwarded-for" || name == "x-real-ip") is_forwarded_ = true;
}

std::optional<Outcome> Caller::refusal(const ThreadState& thread, Port port,
                                       const Method* method) const {
  const Access needed = method == nullptr ? Access::kRead : method->access;
  if (needed == Access::kPublic) return std::nullopt;
  const bool may_be_public = method != nullptr && method->may_be_public() &&
                             !thread.snapshot->sharing.public_dictionaries.empty();
  if (is_anonymous(*thread.snapshot) && !may_be_public) return unauthenticated();
  return needed == Access::kWrite ? refusal_of_write(thread, port) : std::nullopt;
}

bool Caller::may_still_write(const Snapshot& then, const Snapshot& now) const {
  return &then == &now || !has_write_token() ||
         access_by_token(now, authorization_) == Access::kWrite;
}

std::optional<Outcome> Caller::refusal_of_write(const ThreadState& thread, Port port) const {
  const Snapshot& snapshot = *thread.snapshot;
  if (snapshot.live == nullptr || !snapshot.live->has_folder())
    return denied("this server takes no writes; start it with --data DIR");
  if (has_write_token()) return std::nullopt;
  if (token_allows_ == Access::kRead)
    return denied("a read token cannot write; use one from the server's --write-token-file");
  if (!snapshot.write_tokens.empty()) return unauthenticated();

  if (!thread.is_loopback[static_cast<std::size_t>(port)] || is_forwarded_)
    return denied(
        "beyond loopback, a write needs a token; start the server with --write-token-file");
  if (!names_loopback(host_)) {
    return denied("a write without a token must call the server localhost or 127.0.0.1, not " +
                  quote(host_) + "; or start the server with --write-token-file");
  }
  if (!origin_ || origin_ == (snapshot.tls ? "https://" : "http://") + host_) return std::nullopt;
  const Sharing& sharing = snapshot.sharing;
  if (sharing.origins_may_write && *origin_ != "*" &&
      std::ranges::count(sharing.origins, *origin_) != 0)
    return std::nullopt;
  return denied("a page from " + quote(*origin_) + " cannot write without a token");
}

}  // namespace minlex::server
