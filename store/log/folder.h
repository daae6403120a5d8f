#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "store/internal/disk.h"
#include "store/internal/image.h"
#include "store/log/segment.h"

namespace minlex::store {

// A data folder: a snapshot, the dictionary files that it names, and the segments of the log since.
// Whenever the power fails, the folder holds every group whose append() with a sync has returned.
//
// save() may overlap the other calls, but no other two calls may overlap.
class Folder {
 public:
  struct Reader {
    std::function<void(std::string_view state, const FileSource& files)> on_snapshot;
    OnGroup on_group;
    std::function<void(const std::string& message)> on_warning;
  };

  // Passes what the folder holds to `reader`. An empty folder is first given `empty`.
  Folder(std::unique_ptr<Disk> disk, const StoreImage& empty, const Reader& reader);

  std::string path() const { return disk_->path_of({}); }

  void append(std::uint64_t position, std::string_view group, bool must_sync);
  // Makes damage to the last groups as plain as damage to earlier ones. A failure is ignored.
  void vouch() noexcept;
  // Syncs the log, and records its end in another file, so that a log that is cut short later is
  // not taken for a torn one. Call it before the folder is closed. A failure is ignored.
  void seal() noexcept;

  // Returns the number of a segment that will hold all later groups, and no earlier one.
  std::uint64_t start_segment();
  // Replaces the snapshot with one that the log continues from `first_segment`, and removes what
  // that makes obsolete.
  void save(const StoreImage& image, std::uint64_t first_segment);

 private:
  struct LogEnd {
    std::uint64_t segment = 0;
    std::uint64_t bytes = 0;
  };

  void initialize(const std::set<std::string>& names, const StoreImage& empty);
  std::uint64_t read_snapshot(const Reader& reader);
  LogEnd read_end();
  void read_log(const std::set<std::string>& names, const Reader& reader);
  // Runs `read`, and adds the file's name and the remedy to its errors.
  void reading(const std::string& name, const std::function<void()>& read) const;
  SegmentWriter& segment();
  // Writes a whole file under another name, syncs it and renames it. The caller syncs the name.
  void write_file(const std::string& name, const std::vector<std::string_view>& parts);
  void remove_obsolete(std::uint64_t first_segment);

  std::unique_ptr<Disk> disk_;
  std::set<std::string> saved_files_;  // Those that are known to be durable.
  std::uint64_t segment_number_ = 1;
  std::uint64_t previous_bytes_ = 0;
  std::optional<SegmentWriter> segment_;  // Unset while segment_number_ has yet to be created.
};

}  // namespace minlex::store
