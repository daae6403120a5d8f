#include "server/catalog/catalog.h"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <exception>
#include <utility>

#include "minlex/text.h"

namespace minlex::server {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

// File times are coarse: a file changed more recently could change again under the same stamp.
constexpr auto kSettlingTime = 20ms;
// So that a poll between `rm` and `cp` does not drop a dictionary.
constexpr auto kAbsenceBeforeDropping = 2s;

bool has_just_changed(const struct stat& status) {
  const auto changed = std::chrono::seconds(status.st_ctim.tv_sec) +
                       std::chrono::nanoseconds(status.st_ctim.tv_nsec);
  return abs(std::chrono::system_clock::now().time_since_epoch() - changed) < kSettlingTime;
}

Dictionary read_verified(const fs::path& path) {
  // Opening a pipe could wait forever.
  if (fs::exists(path) && !fs::is_regular_file(path)) {
    throw Error(ErrorCode::kBadInput,
                printable(path.string()) + ": not a regular file; give a dictionary or a folder");
  }
  const Dictionary dictionary = Dictionary::open(path, {.copy_to_memory = true});
  dictionary.verify();
  return dictionary;
}

}  // namespace

Catalog::Catalog(std::vector<std::string> paths) {
  for (std::string& path : paths) {
    std::error_code ignored;
    (fs::is_directory(path, ignored) ? folders_ : files_).emplace_back(std::move(path));
  }
  const Report report = reload();
  if (!report.faults.empty()) throw Error(ErrorCode::kBadInput, report.faults.front());
}

Catalog::Report Catalog::reload() {
  Report report = refresh(true);
  standing_faults_ = {report.faults.begin(), report.faults.end()};
  return report;
}

Catalog::Report Catalog::poll() {
  Report report = refresh(false);
  const std::set<std::string> known =
      std::exchange(standing_faults_, {report.faults.begin(), report.faults.end()});
  std::erase_if(report.faults, [&](const std::string& fault) { return known.contains(fault); });
  return report;
}

Catalog::Report Catalog::refresh(bool everything) {
  Report report;
  std::map<std::string, fs::path> files;
  const bool is_complete = find_files(files, report);
  const Clock::time_point now = Clock::now();
  for (const auto& [name, path] : files) {
    Source& source = sources_[name];
    source.path = path;
    source.last_seen = now;
    load(name, source, everything, report);
  }
  std::erase_if(sources_, [&](const auto& entry) {
    const auto& [name, source] = entry;
    if (!is_complete || files.contains(name)) return false;
    if (!everything && now - source.last_seen < kAbsenceBeforeDropping) return false;
    if (dictionaries_.erase(name) != 0) {
      report.changes.push_back(fmt::format("dropped {}: its file is gone", quote(name)));
    }
    return true;
  });
  return report;
}

bool Catalog::find_files(std::map<std::string, fs::path>& files, Report& report) const {
  bool is_complete = true;
  std::vector<fs::path> paths = files_;
  for (const fs::path& folder : folders_) {
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != end(entry);
         entry.increment(error)) {
      const fs::path& path = entry->path();
      if (path.extension() == ".dawg" && !path.filename().string().starts_with('.')) {
        paths.push_back(path);
      }
    }
    if (!error) continue;
    report.faults.push_back(printable(folder.string()) + ": cannot list: " + error.message());
    is_complete = false;
  }
  // Of two files with one name, the one already served stays.
  std::ranges::partition(paths, [&](const fs::path& path) {
    const auto source = sources_.find(path.stem().string());
    return source != sources_.end() && source->second.path == path;
  });
  for (const fs::path& path : paths) {
    const std::string name = path.stem().string();
    std::error_code ignored;
    if (!is_valid_utf8(name)) {
      report.faults.push_back(printable(path.string()) + ": the name is not UTF-8; rename it");
    } else if (const auto [first, is_new] = files.emplace(name, path);
               !is_new && !fs::equivalent(first->second, path, ignored)) {
      report.faults.push_back(fmt::format("{}: the name {} is taken by {}; rename one of them",
                                          printable(path.string()), quote(name),
                                          printable(first->second.string())));
    }
  }
  return is_complete;
}

void Catalog::load(const std::string& name, Source& source, bool even_if_unchanged,
                   Report& report) {
  std::optional<Stamp> stamp;
  if (struct stat status{}; ::stat(source.path.c_str(), &status) == 0) {
    if (!has_just_changed(status)) {
      stamp = {static_cast<std::int64_t>(status.st_dev), static_cast<std::int64_t>(status.st_ino),
               status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
    }
  }
  if (!even_if_unchanged && stamp && stamp == source.stamp) return;
  source.stamp = stamp;
  try {
    const Dictionary fresh = read_verified(source.path);
    const auto old = dictionaries_.find(name);
    if (old != dictionaries_.end() &&
        std::ranges::equal(old->second.dictionary().bytes(), fresh.bytes()))
      return;
    dictionaries_.insert_or_assign(name, Speller(fresh));
    report.changes.push_back(fmt::format("loaded {}: {} words", quote(name), fresh.size()));
  } catch (const Error& error) {
    if (error.code() == ErrorCode::kIo) source.stamp.reset();  // It may pass: try again.
    report.faults.emplace_back(error.what());
  } catch (const std::exception& error) {
    report.faults.push_back(printable(source.path.string()) + ": cannot load: " + error.what());
  }
}

}  // namespace minlex::server
