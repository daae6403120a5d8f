#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "compiler/dawg/state_table.h"
#include "minlex/dawg.h"
#include "minlex/dictionary.h"
#include "runtime/internal/format.h"
#include "tests/support/oracle.h"

namespace minlex::test {

// A dictionary file to tamper with, as someone would who knows how to repair the checksum.
class CraftedFile {
 public:
  explicit CraftedFile(std::vector<std::byte> bytes) : bytes_(std::move(bytes)) {}
  // The automaton need not be minimal, and its paths need not lead to words.
  explicit CraftedFile(const detail::StateTable& states, const WriteOptions& options = {});

  std::vector<std::byte>& bytes() { return bytes_; }
  format::Header& header() { return at<format::Header>(0); }
  format::SectionEntry& section(std::size_t index) {
    return at<format::SectionEntry>(sizeof(format::Header) +
                                    (index * sizeof(format::SectionEntry)));
  }

  // These need narrow units and ranks.
  std::uint32_t& unit(std::size_t index) {
    return at<std::uint32_t>(section(0).offset + (4 * index));
  }
  format::GuideEntry& guide(std::size_t index) {
    return at<format::GuideEntry>(section(1).offset + (2 * index));
  }
  std::uint32_t& rank(std::size_t index) {
    return at<std::uint32_t>(section(2).offset + (4 * index));
  }
  // The unit of the last arc on this path.
  std::size_t index_of(std::string_view path);

  // Flips up to three bits in this range, mostly in bytes that are not zero.
  void flip_bits(std::size_t offset, std::size_t size, Random& random);

  // With the checksum repaired, and in a block of its exact size for the address sanitizer.
  Dictionary open() const;

 private:
  template <typename T>
  T& at(std::size_t offset) {
    return *reinterpret_cast<T*>(&bytes_[offset]);
  }

  std::vector<std::byte> bytes_;
};

// All 2^length strings of `length` letters a and b, accepted or not.
detail::StateTable all_binary_strings(std::size_t length, bool accepted);

}  // namespace minlex::test
