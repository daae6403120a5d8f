#pragma once

#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>

#include "minlex/error.h"
#include "runtime/internal/format.h"

// The fields of a store's entries and snapshots, as docs/data-folder.md specifies them.
namespace minlex::store {

inline std::string_view as_text(std::span<const std::byte> bytes) noexcept {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline std::uint64_t checksum_of(std::string_view bytes) noexcept {
  return format::checksum(std::as_bytes(std::span(bytes)));
}

// A fixed number takes 8 bytes, and a number takes 7 bits a byte. Both start with their low bits.
inline void put_fixed(std::string& out, std::uint64_t number) {
  out.append(reinterpret_cast<const char*>(&number), sizeof number);
}

inline void put_number(std::string& out, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7U) out += static_cast<char>(number | 0x80U);
  out += static_cast<char>(number);
}

inline void put_text(std::string& out, std::string_view text) {
  put_number(out, text.size());
  out += text;
}

// Reads the fields back, and throws kDamaged if they run past the end.
class FieldReader {
 public:
  // `what` starts a sentence, as "a log entry" does.
  FieldReader(std::string_view bytes, const char* what) : rest_(bytes), what_(what) {}

  std::string_view rest() const noexcept { return rest_; }

  std::uint64_t fixed() {
    std::uint64_t number = 0;
    std::memcpy(&number, take(sizeof number).data(), sizeof number);
    return number;
  }
  std::uint64_t number() {
    std::uint64_t number = 0;
    for (unsigned shift = 0; shift < 64; shift += 7) {
      const auto byte = static_cast<std::uint8_t>(take(1).front());
      number |= std::uint64_t{byte & 0x7FU} << shift;
      if (byte < 0x80) return number;
    }
    refuse();
  }
  // Reads the number of the items that follow, each of which takes a byte or more.
  std::size_t count() {
    const std::uint64_t items = number();
    require(items <= rest_.size());
    return items;
  }
  std::string_view text() { return take(number()); }
  std::string_view take(std::uint64_t size) {
    require(size <= rest_.size());
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return taken;
  }

  void require(bool condition) const {
    if (!condition) [[unlikely]]
      refuse();
  }

 private:
  [[noreturn]] void refuse() const {
    throw Error(ErrorCode::kDamaged, std::string(what_) + " is malformed");
  }

  std::string_view rest_;
  const char* what_;
};

}  // namespace minlex::store
