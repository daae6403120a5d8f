#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "compiler/support/workspace.h"
#include "minlex/dictionary.h"
#include "runtime/internal/format.h"
#include "runtime/internal/sections.h"
#include "runtime/internal/storage.h"

namespace minlex {

// A dictionary file being put together: the writing side of Container. One that is large for its
// workspace lies in a mapped temporary file.
class FileImage {
 public:
  struct SectionPlan {
    std::uint32_t kind;
    std::uint32_t element_bytes;
    std::size_t elements;
  };

  // Fills in the header's magic, version, size and section count. Sections start as zeros.
  FileImage(format::Header header, std::vector<SectionPlan> sections, const Workspace& workspace);

  std::byte* section(std::uint32_t kind);
  void fill(std::uint32_t kind, std::span<const std::byte> bytes);
  // With the low `width` bytes of each.
  void fill_numbers(std::uint32_t kind, std::size_t width, const auto& numbers) {
    std::byte* out = section(kind);
    for (const std::uint64_t number : numbers) {
      std::memcpy(out, &number, width);
      out += width;
      touched(width);
    }
  }

  // Tells of about this many more bytes written or read. Now and then, a mapped image leaves
  // memory for the page cache.
  void touched(std::size_t bytes) {
    touched_ += bytes;
    if (touched_ >= kPieceBytes) [[unlikely]]
      release_pages();
  }
  static constexpr std::size_t kPieceBytes = 1 << 20;

  void add_checksum();
  std::span<const std::byte> bytes() const noexcept { return storage_.bytes; }
  // With the checksum.
  std::vector<std::byte> to_vector();
  // It shares the bytes.
  Dictionary open() const;

 private:
  void release_pages() noexcept;

  std::vector<format::SectionEntry> table_;
  Storage storage_;
  std::byte* start_ = nullptr;
  bool is_mapped_ = false;
  std::size_t touched_ = 0;
};

// Writes element `index` of an array at any alignment.
template <typename T>
void store(std::byte* array, std::size_t index, const T& value) {
  std::memcpy(array + (index * sizeof(T)), &value, sizeof(T));
}

}  // namespace minlex
