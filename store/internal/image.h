#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "minlex/dictionary.h"

namespace minlex::store {

// How far a store has come.
struct Standing {
  std::uint64_t revision = 0;
  // These are 0 unless the store follows etcd.
  std::uint64_t cluster = 0;        // A random number, which its replicas share.
  std::uint64_t position = 0;       // etcd's revision of the last group that was applied.
  std::uint64_t last_checksum = 0;  // That group's checksum.
};

// A snapshot: all that a store holds at one revision.
struct StoreImage {
  Standing standing;
  std::string state;              // Everything but the files, which it names by their checksums.
  std::vector<Dictionary> files;  // Each comes once.
};

// Returns the file with this checksum, or throws.
using FileSource = std::function<Dictionary(std::uint64_t checksum)>;

// Opens a file that was verified when it entered the store. Throws kDamaged, with `name`, unless it
// still has this checksum.
Dictionary checked_file(std::vector<std::byte> bytes, std::uint64_t checksum,
                        const std::string& name);

}  // namespace minlex::store
