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

// Keeps a verified copy in memory of each dictionary that the paths name, so that nothing done to
// a file can reach a query; or, with `is_mapping`, each verified file's mapping. For one thread at
// a time.
class Catalog {
 public:
  // Throws at the first file that cannot be served.
  Catalog(std::vector<std::string> paths, bool is_mapping);

  const Dictionaries& dictionaries() const noexcept { return dictionaries_; }
  std::uint64_t verified_files() const noexcept { return verified_files_; }

  struct Report {
    std::vector<std::string> changes;
    std::vector<std::string> faults;  // Each left what was served as it was.
  };
  // Compares every file with what is served, and loads those that differ.
  Report reload();
  // Reads the files that have changed, and reports no fault twice.
  Report poll();

 private:
  using Clock = std::chrono::steady_clock;
  // What tells that a file has changed: its device, inode, size and time of change.
  using Stamp = std::array<std::int64_t, 5>;
  using FileId = std::pair<std::uint64_t, std::uint64_t>;  // Its device and inode.
  struct Source {
    std::filesystem::path path;
    std::optional<Stamp> stamp;
    std::optional<FileId> mapped;
    Clock::time_point last_seen;
  };

  Report refresh(bool everything);
  // False if a folder could not be read.
  bool find_files(std::map<std::string, std::filesystem::path>& files, Report& report) const;
  void load(const std::string& name, Source& source, bool even_if_unchanged, Report& report);
  // Nothing if the file holds what `name` already serves.
  std::optional<Dictionary> read_if_new(const std::string& name, const std::filesystem::path& path);

  bool is_mapping_;
  std::uint64_t verified_files_ = 0;
  std::vector<std::filesystem::path> files_;
  std::vector<std::filesystem::path> folders_;
  std::map<std::string, Source> sources_;
  Dictionaries dictionaries_;
  std::set<std::string> standing_faults_;
};

}  // namespace minlex::server
