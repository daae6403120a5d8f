#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "store/internal/disk.h"

// A segment is one file of the log: a header, and then a record for each group of entries.
//
// A crash can leave anything in the bytes that were not yet synced, so a bad record there is just
// the log's end. To tell that from damage, each record states how much of the file had been synced
// when it was written. A bad record is damage if a later one vouches for it.
namespace minlex::store {

// Receives a group, and the position in etcd that it came from, which is 0 for a local one.
using OnGroup = std::function<void(std::uint64_t position, std::string_view group)>;

// Returns all the bytes of a new segment. `previous_bytes` is the size of the one before it.
std::string segment_header(std::uint64_t number, std::uint64_t previous_bytes);

[[noreturn]] void refuse_log_at(std::uint64_t offset);

struct SegmentContents {
  std::uint64_t previous_bytes = 0;
  std::uint64_t end = 0;  // Of the last good record.
  bool is_torn = false;   // Bytes other than zeros follow it.
};

// Passes each group to `on_group`. Throws kDamaged or kNewerFormat, with the offset but not the
// name.
SegmentContents read_segment(std::string_view bytes, std::uint64_t number, const OnGroup& on_group);

// Appends to a segment. After a failure it takes the failed record back before it writes another,
// so the log never holds a group that was not applied before one that was.
class SegmentWriter {
 public:
  // What follows `end` is cut off, and the rest is synced, before the first record is written.
  SegmentWriter(std::unique_ptr<Disk::File> file, std::uint64_t number, std::uint64_t end);

  std::uint64_t size() const noexcept { return end_; }
  bool has_records() const noexcept;

  void append(std::uint64_t position, std::string_view group, bool must_sync);
  // Appends an empty record that vouches for the synced ones, unless one does already.
  void vouch();
  // Leaves the file synced, with its records and nothing else.
  void settle();

 private:
  void write_record(std::uint64_t position, std::string_view group, bool must_sync);

  std::unique_ptr<Disk::File> file_;
  std::uint64_t number_;
  std::uint64_t end_;
  std::uint64_t synced_ = 0;
  std::uint64_t allocated_ = 0;  // The file's size. Zeros fill it from `end_` on.
  bool is_end_unknown_ = true;   // The file may have other bytes after `end_`.
  bool is_vouched_for_ = false;
  std::string record_;
};

}  // namespace minlex::store
