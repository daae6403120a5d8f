#define XXH_INLINE_ALL
#include <xxhash.h>

#include "runtime/file/format.h"

namespace minlex::format {

Checksum checksum(std::span<const std::byte> bytes) noexcept {
  return XXH3_64bits(bytes.data(), bytes.size());
}

}  // namespace minlex::format
