#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "server/catalog/snapshot.h"

namespace minlex::server {

// Loads the dictionaries that the given files and folders hold, and keeps them up to date. Each is
// verified and then served from a copy in memory, so that nothing done to its file can affect a
// query. With `is_mapping`, the verified file is mapped instead of copied. With `live`, the files
// are offered to it as seeds, and the catalog holds none. Only one thread at a time may use a
// catalog.
class Catalog {
 public:
  Catalog(std::vector<std::string> paths, bool is_mapping, Live* live);

  const Dictionaries& dictionaries() const noexcept { return dictionaries_; }
  std::uint64_t verified_files() const noexcept { return verified_files_; }

  struct Report {
    std::vector<std::string> changes;
    // A file that fails leaves its old version in service, unless it overwrote that version's
    // mapping.
    std::vector<std::string> faults;
    // Good files that a live dictionary did not take, or not yet.
    std::vector<std::string> refusals;
  };
  // Compares every file with what is served, and loads those that differ.
  Report reload();
  // Like reload(), but skips each file whose stamp is unchanged, and leaves out the faults that the
  // previous reload or poll also found.
  Report poll();
  // Whether a file has yet to be offered, because the live dictionaries could not be written.
  bool has_pending_seeds() const;

 private:
  using Clock = std::chrono::steady_clock;
  // A file's device, inode, size and change time (seconds and nanoseconds). A file whose stamp is
  // the same as before is taken to be unchanged.
  using Stamp = std::array<std::int64_t, 5>;
  using FileId = std::pair<std::uint64_t, std::uint64_t>;  // A file's device and inode.
  struct Source {
    std::filesystem::path path;
    std::optional<Stamp> stamp;    // Unset if the next poll must read the file again.
    std::optional<FileId> mapped;  // The file whose mapping is served, if any.
    Clock::time_point last_seen;
    bool is_pending_seed = false;
  };

  Report refresh(bool is_full_reload);
  // Fills `files` with each dictionary's path, by name. Returns false if a folder could not be
  // read.
  bool find_files(std::map<std::string, std::filesystem::path>& files, Report& report) const;
  void load(const std::string& name, Source& source, bool even_if_unchanged, Report& report);
  void offer_as_seed(const std::string& name, Source& source, Report& report);
  // Opens and verifies the file. Returns nullopt if it holds what is already served as `name`.
  std::optional<Dictionary> read_if_new(const std::string& name, const std::filesystem::path& path);

  bool is_mapping_;
  Live* live_;
  std::uint64_t verified_files_ = 0;
  std::vector<std::filesystem::path> files_;
  std::vector<std::filesystem::path> folders_;
  std::map<std::string, Source> sources_;
  Dictionaries dictionaries_;
  std::set<std::string> reported_faults_;
};

}  // namespace minlex::server
