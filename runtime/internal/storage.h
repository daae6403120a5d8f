#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace minlex {

// A dictionary's bytes and the owner that keeps them alive. The owner is null for borrowed bytes.
struct Storage {
  std::span<const std::byte> bytes;
  std::shared_ptr<const void> owner;
  bool is_mapped_file = false;

  // Drops a mapped file's pages from this process's memory. They are mapped again on their next
  // use.
  void release_pages() const noexcept;

  // Maps the file if it is a regular file and `copy` is false; otherwise reads it into memory.
  static Storage load(const std::string& path, bool copy);
  static Storage own(std::vector<std::byte> bytes);
  // Takes ownership of a memory mapping, which is unmapped when the last copy is destroyed.
  static Storage own_mapping(void* address, std::size_t size);
};

}  // namespace minlex
