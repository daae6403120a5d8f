#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

#include "runtime/file/format.h"

namespace minlex {

// A dictionary file being put together in memory: the writing side of Container.
class FileImage {
 public:
  struct SectionPlan {
    std::uint32_t kind;
    std::uint32_t element_bytes;
    std::size_t elements;
  };

  // Fills in the header's magic, version, size and section count. `sections` are in kind order,
  // and start as zeros.
  FileImage(format::Header header, const std::vector<SectionPlan>& sections);

  std::byte* section(std::uint32_t kind);

  // Adds the checksum.
  std::vector<std::byte> finish() &&;

 private:
  std::vector<format::SectionEntry> table_;
  std::vector<std::byte> bytes_;
};

// Writes element `index` of an array at any alignment.
template <typename T>
void store(std::byte* array, std::size_t index, const T& value) {
  std::memcpy(array + (index * sizeof(T)), &value, sizeof(T));
}

}  // namespace minlex
