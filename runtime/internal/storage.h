#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace minlex {

// A dictionary's bytes, and whatever keeps them there.
struct Storage {
  std::span<const std::byte> bytes;
  std::shared_ptr<const void> owner;
  bool is_mapped_file = false;

  // Lets go of a mapped file's pages, which come back when they are used.
  void release_pages() const noexcept;

  // Maps a regular file unless `copy` is set; reads anything else.
  static Storage load(const std::string& path, bool copy);
  static Storage own(std::vector<std::byte> bytes);
  static Storage own_mapping(void* address, std::size_t size);
};

}  // namespace minlex
