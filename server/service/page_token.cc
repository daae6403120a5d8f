#include "server/service/page_token.h"

#include <absl/strings/escaping.h>
#include <zlib.h>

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

std::string PageTokens::after(std::string_view last_word) const {
  const std::uint32_t checksum = extend_checksum(query_checksum_, last_word);
  std::string bytes;
  for (std::size_t i = 0; i < kChecksumBytes; ++i) bytes += static_cast<char>(checksum >> (8 * i));
  return absl::WebSafeBase64Escape(bytes.append(last_word));
}

std::string PageTokens::start(std::string_view token) const {
  if (token.empty()) return {};
  std::string bytes;
  if (absl::WebSafeBase64Unescape({token.data(), token.size()}, &bytes) &&
      bytes.size() >= kChecksumBytes && after(bytes.erase(0, kChecksumBytes)) == token) {
    return bytes + '\0';
  }
  throw CallError(StatusCode::kInvalidArgument,
                  "the page token is not from this query; repeat the query that gave it, or start "
                  "again with none");
}

}  // namespace minlex::server
