#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "minlex/dictionary.h"
#include "store/words/change_table.h"

namespace minlex::store {

// How far a store has come.
struct Standing {
  std::uint64_t revision = 0;
  // These are 0 unless the store follows etcd.
  std::uint64_t cluster = 0;        // A random number, which its replicas share.
  std::uint64_t position = 0;       // etcd's revision of the last group that was applied.
  std::uint64_t last_checksum = 0;  // That group's checksum.
};

// The bytes of a store's state. Large tables of changes are not copied, as that would hold up the
// writers.
class EncodedState {
 public:
  // Other fields are appended to this string.
  std::string& fields() noexcept { return fields_; }
  // Appends the table's records as a text.
  void put_table(const ChangeView& table);

  std::uint64_t size() const noexcept;
  std::vector<std::string_view> parts() const;
  std::string joined() const;

 private:
  std::string fields_;
  std::vector<std::pair<std::size_t, ChangeView>> tables_;  // Each with its place in `fields_`.
};

// A snapshot: all that a store holds at one revision.
struct StoreImage {
  Standing standing;
  EncodedState state;             // Everything but the files, which it names by their checksums.
  std::vector<Dictionary> files;  // Each comes once.
};

// Returns the file with this checksum, or throws.
using FileSource = std::function<Dictionary(std::uint64_t checksum)>;

// Opens a file that was verified when it entered the store. Throws kDamaged, with `name`, unless it
// still has this checksum.
Dictionary checked_file(std::vector<std::byte> bytes, std::uint64_t checksum,
                        const std::string& name);

}  // namespace minlex::store
