#pragma once

#include <cassert>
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

// A dictionary file under construction; Container is the class that reads one. An image that is
// large for its workspace is kept in a mapped temporary file and not on the heap.
class FileImage {
 public:
  struct SectionPlan {
    std::uint32_t kind;
    std::uint32_t element_bytes;
    std::size_t elements;
  };

  // Fills in the header's magic, version, size and section count. Sections start as zeros.
  FileImage(format::Header header, std::vector<SectionPlan> sections, const Workspace& workspace);

  // Returns the start of a section, or null if the image has none of that kind.
  std::byte* section(std::uint32_t kind);
  // Copies `bytes` to the start of a section, which must have been planned with room for them.
  void fill(std::uint32_t kind, std::span<const std::byte> bytes);
  // Fills a section with the low `width` bytes of each number.
  void fill_numbers(std::uint32_t kind, std::size_t width, const auto& numbers) {
    assert(width <= sizeof(std::uint64_t));
    std::byte* out = section(kind);
    for (const std::uint64_t number : numbers) {
      std::memcpy(out, &number, width);
      out += width;
      touched(width);
    }
  }

  // Records that about this many more bytes were written or read. After every kPieceBytes, a mapped
  // image gives its pages back to the page cache, so that they do not count as the job's memory.
  void touched(std::size_t bytes) {
    touched_ += bytes;
    if (touched_ >= kPieceBytes) [[unlikely]]
      release_pages();
  }
  static constexpr std::size_t kPieceBytes = 1 << 20;

  void add_checksum();
  std::span<const std::byte> bytes() const noexcept { return storage_.bytes; }
  // Adds the checksum, and returns a copy of the file.
  std::vector<std::byte> to_vector();
  // Opens the image as a dictionary, without copying its bytes.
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
void store_element(std::byte* array, std::size_t index, const T& value) {
  std::memcpy(array + (index * sizeof(T)), &value, sizeof(T));
}

}  // namespace minlex
