#include "server/service/page_token.h"

#include <absl/strings/escaping.h>
#include <zlib.h>

namespace minlex::server {
namespace {

constexpr std::size_t kChecksumBytes = 4;

std::uint32_t extend_checksum(std::uint32_t checksum, std::string_view bytes) {
  const std::string field = std::to_string(bytes.size()) + ':' + std::string(bytes);
  return static_cast<std::uint32_t>(
      crc32_z(checksum, reinterpret_cast<const Bytef*>(field.data()), field.size()));
}

}  // namespace

PageTokens::PageTokens(TokenKind kind, std::initializer_list<std::string_view> query)
    : kind_(kind) {
  for (const std::string_view part : query)
    query_checksum_ = extend_checksum(query_checksum_, part);
}

std::string PageTokens::wrap(std::string_view token) const {
  const std::optional<std::string_view> position = position_in(kind_, token);
  if (!position) return {};
  const std::uint32_t checksum = extend_checksum(query_checksum_, *position);
  std::string bytes;
  for (std::size_t i = 0; i < kChecksumBytes; ++i) bytes += static_cast<char>(checksum >> (8 * i));
  return absl::WebSafeBase64Escape(bytes.append(*position));
}

std::string PageTokens::unwrap(std::string_view wrapped) const {
  if (wrapped.empty()) return {};
  std::string bytes;
  if (absl::WebSafeBase64Unescape({wrapped.data(), wrapped.size()}, &bytes) &&
      bytes.size() >= kChecksumBytes) {
    std::string token = make_token(kind_, bytes.substr(kChecksumBytes));
    if (wrap(token) == wrapped) return token;
  }
  refuse_token();
}

}  // namespace minlex::server
