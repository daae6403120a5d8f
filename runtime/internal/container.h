#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "runtime/internal/format.h"
#include "runtime/internal/sections.h"

namespace minlex {

// What messages call a dictionary that is in no file.
inline constexpr const char* kMemoryName = "(memory)";

// The header at the start of `bytes`, once its magic and version are known to be ours.
format::Header read_header(std::span<const std::byte> bytes, std::string_view name);

struct Section {
  const std::byte* data = nullptr;  // Null when the file has no such section.
  std::size_t elements = 0;
  std::size_t element_bytes = 0;

  std::span<const std::byte> bytes() const noexcept { return {data, elements * element_bytes}; }
  // For elements of up to 8 bytes. The checksum follows, so 8 can always be read.
  std::uint64_t number(std::size_t index) const noexcept {
    return detail::load<std::uint64_t>(data + (index * element_bytes)) &
           (UINT64_MAX >> (64 - (8 * element_bytes)));
  }
};

// The outer structure of a file: header, section table and checksum. Knows no layout.
class Container {
 public:
  // Takes constant time. Afterwards every section is known to lie inside `bytes`.
  Container(std::span<const std::byte> bytes, std::string name);

  std::span<const std::byte> bytes() const noexcept { return bytes_; }
  const std::string& name() const noexcept { return name_; }
  const format::Header& header() const noexcept { return header_; }

  Section section(std::uint32_t kind) const noexcept { return sections_[kind]; }
  bool is_finite() const noexcept { return (header_.flags & format::kInfiniteFlag) == 0; }
  // Queries pass over such sections; a rewrite would lose them.
  bool has_unknown_sections() const noexcept { return has_unknown_sections_; }

  format::Checksum stored_checksum() const noexcept;
  void verify_checksum() const;
  [[noreturn]] void damaged(std::string_view fault) const;
  // Throws for something that this release does not know. The checksum tells a later release's
  // `feature`, which is kNewerFormat, from a flipped bit, which is kDamaged.
  [[noreturn]] void from_newer_release(std::string_view feature) const;

 private:
  void read_section_table();

  std::span<const std::byte> bytes_;
  std::string name_;
  format::Header header_;
  std::array<Section, format::kSectionKinds.size() + 1> sections_{};
  bool has_unknown_sections_ = false;
};

}  // namespace minlex
