#define XXH_INLINE_ALL
#define XXH_NO_INLINE_HINTS 1  // With the hints, GCC cannot compile the header at -Og.
#include <xxhash.h>

#include "runtime/internal/format.h"

namespace minlex::format {

Checksum checksum(std::span<const std::byte> bytes) noexcept {
  return XXH3_64bits(bytes.data(), bytes.size());
}

Checksum checksum(std::span<const std::byte> bytes, std::size_t piece,
                  const std::function<void()>& after_piece) {
  XXH3_state_t state{};
  XXH3_64bits_reset(&state);
  for (std::size_t done = 0; done < bytes.size(); done += piece) {
    XXH3_64bits_update(&state, &bytes[done], std::min(piece, bytes.size() - done));
    after_piece();
  }
  return XXH3_64bits_digest(&state);
}

Checksum checksum_of_parts(std::span<const std::string_view> parts) noexcept {
  XXH3_state_t state{};
  XXH3_64bits_reset(&state);
  for (const std::string_view part : parts) XXH3_64bits_update(&state, part.data(), part.size());
  return XXH3_64bits_digest(&state);
}

}  // namespace minlex::format
