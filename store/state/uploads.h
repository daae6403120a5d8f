#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "store/internal/encoding.h"
#include "store/internal/entry.h"

namespace minlex::store {

// The files whose pieces are still arriving in the log. One whose sender has gone is dropped after
// ten minutes of the log's time.
class Uploads {
 public:
  // Ignores a piece that it has, and throws for one that leaves a gap.
  void add_piece(const Entry& entry);
  // Returns the whole file, whose last piece is in `entry`, and forgets it. Throws if it has a gap.
  std::vector<std::byte> take(const Entry& entry);
  void forget(const Entry& entry) { files_.erase(entry.upload); }
  void drop_abandoned(std::uint64_t seconds);

  void write(std::string& out) const;
  void read(FieldReader& in);

 private:
  struct Partial {
    std::uint64_t seconds = 0;  // Of its last piece.
    std::vector<std::byte> bytes;
  };

  std::map<std::uint64_t, Partial> files_;
};

}  // namespace minlex::store
