#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "runtime/internal/format.h"
#include "runtime/internal/sections.h"

namespace minlex {

// The name that messages use for a dictionary that was not opened from a file.
inline constexpr const char* kMemoryName = "(memory)";

// Returns the header at the start of `bytes`. Throws, naming `name`, if the magic is wrong, the
// header is incomplete or this release cannot read the version.
format::Header read_header(std::span<const std::byte> bytes, std::string_view name);

// A view of one section of a file, as an array of equally sized elements.
struct Section {
  const std::byte* data = nullptr;  // Null when the file has no such section.
  std::size_t elements = 0;
  std::size_t element_bytes = 0;

  std::span<const std::byte> bytes() const noexcept { return {data, elements * element_bytes}; }
  // Reads an element of up to 8 bytes as a number. Loading 8 bytes is safe even at the end of a
  // section, because the file's checksum follows the sections.
  std::uint64_t number(std::size_t index) const noexcept {
    return detail::load<std::uint64_t>(data + (index * element_bytes)) &
           (UINT64_MAX >> (64 - (8 * element_bytes)));
  }
  [[gnu::always_inline]] void prefetch(std::size_t index) const noexcept {
    __builtin_prefetch(data + (index * element_bytes));
  }
};

using TextPairs = std::vector<std::pair<std::string, std::string>>;

// The outer structure of a file: its header, section table and checksum. It knows nothing about
// layouts.
class Container {
 public:
  // Checks the header and the section table in constant time, and throws if either is invalid.
  // Afterwards, every section is known to lie inside `bytes`.
  Container(std::span<const std::byte> bytes, std::string name);

  std::span<const std::byte> bytes() const noexcept { return bytes_; }
  const std::string& name() const noexcept { return name_; }
  const format::Header& header() const noexcept { return header_; }

  Section section(std::uint32_t kind) const noexcept { return sections_[kind]; }
  // Opens the file that is nested in the section of this kind, if there is such a section.
  std::optional<Container> nested(std::uint32_t kind) const;
  bool is_finite() const noexcept { return (header_.flags & format::kInfiniteFlag) == 0; }
  bool hides_readings() const noexcept { return (header_.flags & format::kReadingsFlag) != 0; }
  bool is_linked() const noexcept { return (header_.flags & format::kLinkedFlag) != 0; }
  // Returns the same file, but as one whose words include their readings and their links.
  Container showing_all() const {
    Container shown = *this;
    shown.header_.flags &= ~(format::kReadingsFlag | format::kLinkedFlag);
    return shown;
  }
  // Returns the pairs of texts in a section that ends each text with NUL.
  TextPairs text_pairs(std::uint32_t kind) const;
  // Queries ignore sections of unknown kinds, but rewriting the file would lose them.
  bool has_unknown_sections() const noexcept { return has_unknown_sections_; }

  format::Checksum stored_checksum() const noexcept;
  void verify_checksum() const;
  // Throws kDamaged, naming the file and the fault.
  [[noreturn]] void damaged(std::string_view fault) const;
  // Throws because the file uses a `feature` that this release does not know. If the checksum is
  // right, a later release wrote the file and the code is kNewerFormat; otherwise it is kDamaged.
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
