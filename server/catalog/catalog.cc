#include "server/catalog/catalog.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstring>
#include <exception>
#include <utility>

#include "base/internal/descriptor.h"
#include "base/internal/flag_terms.h"
#include "minlex/text.h"
#include "server/live/live.h"

namespace minlex::server {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

// File times are coarse, so a file that changed more recently than this could change again and keep
// its stamp. Such a file gets no stamp, and the next poll reads it again.
constexpr auto kSettlingTime = 20ms;
// A file must be missing for this long before a poll drops its dictionary, so that a poll between
// `rm` and `cp` does no harm.
constexpr auto kAbsenceBeforeDropping = 2s;

bool has_just_changed(const struct stat& status) {
  const auto changed = std::chrono::seconds(status.st_ctim.tv_sec) +
                       std::chrono::nanoseconds(status.st_ctim.tv_nsec);
  return abs(std::chrono::system_clock::now().time_since_epoch() - changed) < kSettlingTime;
}

// Returns whether the file's contents equal `bytes`. It reads the file in pieces, because a mapping
// would fault if the file were truncated meanwhile.
bool file_holds(const fs::path& path, std::span<const std::byte> bytes) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file.is_open()) return false;
  std::vector<std::byte> piece(std::size_t{64} << 10U);
  while (const std::size_t size = file.read_some(piece.data(), piece.size(), path.string())) {
    if (size > bytes.size() || std::memcmp(piece.data(), bytes.data(), size) != 0) return false;
    bytes = bytes.subspan(size);
  }
  return bytes.empty();
}

// Opening a pipe could wait forever.
void refuse_special_file(const fs::path& path) {
  if (fs::exists(path) && !fs::is_regular_file(path)) {
    throw Error(ErrorCode::kBadInput,
                printable(path.string()) + ": not a regular file; give a dictionary or a folder");
  }
}

}  // namespace

Catalog::Catalog(std::vector<std::string> paths, bool is_mapping, Live* live)
    : is_mapping_(is_mapping), live_(live) {
  for (std::string& path : paths) {
    std::error_code ignored;
    (fs::is_directory(path, ignored) ? folders_ : files_).emplace_back(std::move(path));
  }
}

Catalog::Report Catalog::reload() {
  Report report = refresh(true);
  reported_faults_ = {report.faults.begin(), report.faults.end()};
  return report;
}

Catalog::Report Catalog::poll() {
  Report report = refresh(false);
  const std::set<std::string> known =
      std::exchange(reported_faults_, {report.faults.begin(), report.faults.end()});
  std::erase_if(report.faults, [&](const std::string& fault) { return known.contains(fault); });
  return report;
}

Catalog::Report Catalog::refresh(bool is_full_reload) {
  Report report;
  std::map<std::string, fs::path> files;
  const bool is_complete = find_files(files, report);
  const Clock::time_point now = Clock::now();
  for (const auto& [name, path] : files) {
    Source& source = sources_[name];
    source.path = path;
    source.last_seen = now;
    load(name, source, is_full_reload, report);
  }
  std::erase_if(sources_, [&](const auto& entry) {
    const auto& [name, source] = entry;
    if (!is_complete || files.contains(name)) return false;
    if (!is_full_reload && now - source.last_seen < kAbsenceBeforeDropping) return false;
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
  // When two files have the same name, the one that is already served keeps it.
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
  std::optional<FileId> file;
  if (struct stat status{}; ::stat(source.path.c_str(), &status) == 0) {
    file = {status.st_dev, status.st_ino};
    if (!has_just_changed(status)) {
      stamp = {static_cast<std::int64_t>(status.st_dev), static_cast<std::int64_t>(status.st_ino),
               status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
    }
  }
  const bool is_due = source.is_pending_seed && live_->takes_writes();
  if (!even_if_unchanged && !is_due && stamp && stamp == source.stamp) return;
  source.stamp = stamp;
  bool is_transient = false;
  try {
    refuse_special_file(source.path);
    if (live_ != nullptr) return offer_as_seed(name, source, report);
    if (const std::optional<Dictionary> fresh = read_if_new(name, source.path)) {
      // The spelling rules are read now, so that a file with damaged ones is not served.
      dictionaries_.insert_or_assign(name, FileLexicon(std::make_shared<const Speller>(*fresh)));
      if (is_mapping_) source.mapped = file;
      report.changes.push_back("loaded " + describe_served(name, *fresh));
    }
    return;
  } catch (const Error& error) {
    is_transient = error.code() == ErrorCode::kIo;
    if (is_transient) source.stamp.reset();
    report.faults.push_back(what_in_flags(error));
  } catch (const std::exception& error) {
    report.faults.push_back(printable(source.path.string()) + ": cannot load: " + error.what());
  }
  // If the bad file is the one that is mapped, it was overwritten in place, and the bytes that were
  // being served are gone.
  if (file && file == source.mapped && !is_transient && dictionaries_.erase(name) != 0) {
    report.changes.push_back(fmt::format(
        "dropped {}: its mapped file was overwritten; replace it by renaming", quote(name)));
  }
}

void Catalog::offer_as_seed(const std::string& name, Source& source, Report& report) {
  const bool was_pending = std::exchange(source.is_pending_seed, false);
  const Dictionary file = Dictionary::open(source.path, {.copy_to_memory = true});
  try {
    if (!live_->seed(name, file)) return;
    ++verified_files_;
    report.changes.push_back("loaded " + describe_served(name, file));
  } catch (const StoreError& error) {
    source.is_pending_seed = error.fault() != StoreFault::kConflict;
    if (was_pending && source.is_pending_seed) return;
    report.refusals.push_back(fmt::format("{} is not used{}: {}", printable(source.path.string()),
                                          source.is_pending_seed ? " yet" : "", error.what()));
  }
}

bool Catalog::has_pending_seeds() const {
  return std::ranges::any_of(sources_, [](const auto& one) { return one.second.is_pending_seed; });
}

std::optional<Dictionary> Catalog::read_if_new(const std::string& name, const fs::path& path) {
  const auto found = dictionaries_.find(name);
  const Dictionary* served = found == dictionaries_.end() ? nullptr : &found->second.dictionary();
  if (served != nullptr && !is_mapping_ && file_holds(path, served->bytes())) return std::nullopt;
  Dictionary fresh = Dictionary::open(path, {.copy_to_memory = !is_mapping_});
  // A served mapping changes along with its file, so comparing their bytes would tell nothing. The
  // checksum that was read when it was opened is compared instead.
  if (served != nullptr && is_mapping_ && served->info().checksum == fresh.info().checksum) {
    return std::nullopt;
  }
  ++verified_files_;
  fresh.verify();
  return fresh;
}

}  // namespace minlex::server
