#include "server/service/page_token.h"

#include <absl/strings/escaping.h>
#include <zlib.h>

#include <cassert>

#include "minlex/status.h"

namespace minlex::server {
namespace {

constexpr std::size_t kChecksumBytes = 4;

std::uint32_t extend_checksum(std::uint32_t checksum, std::string_view bytes) {
  const std::string field = std::to_string(bytes.size()) + ':' + std::string(bytes);
  return static_cast<std::uint32_t>(
      crc32_z(checksum, reinterpret_cast<const Bytef*>(field.data()), field.size()));
}

}  // namespace

PageTokens::PageTokens(std::initializer_list<std::string_view> query) {
  for (const std::string_view part : query)
    query_checksum_ = extend_checksum(query_checksum_, part);
}

// A wrapped token is the checksum followed by the lexicon's token, in URL-safe base64. Every token
// of a FileLexicon ends with a NUL, which is left out here and restored by unwrap().
std::string PageTokens::wrap(std::string_view token) const {
  if (token.empty()) return {};
  assert(token.ends_with('\0'));
  token.remove_suffix(1);
  const std::uint32_t checksum = extend_checksum(query_checksum_, token);
  std::string bytes;
  for (std::size_t i = 0; i < kChecksumBytes; ++i) bytes += static_cast<char>(checksum >> (8 * i));
  return absl::WebSafeBase64Escape(bytes.append(token));
}

std::string PageTokens::unwrap(std::string_view wrapped) const {
  if (wrapped.empty()) return {};
  std::string bytes;
  if (absl::WebSafeBase64Unescape({wrapped.data(), wrapped.size()}, &bytes) &&
      bytes.size() >= kChecksumBytes) {
    std::string token = bytes.substr(kChecksumBytes) + '\0';
    if (wrap(token) == wrapped) return token;
  }
  throw CallError(StatusCode::kInvalidArgument,
                  "the page token is not from this query; repeat the query that gave it, or start "
                  "again with none");
}

}  // namespace minlex::server
