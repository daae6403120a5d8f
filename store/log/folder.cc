#include "store/log/folder.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <fstream>

#include "store/internal/encoding.h"

namespace minlex::store {
namespace {

constexpr const char* kSnapshotName = "snapshot";
constexpr std::string_view kSnapshotMagic = "\x89MINSNP\n";
constexpr std::uint64_t kSnapshotVersion = 1;
constexpr const char* kEndName = "end";
constexpr std::string_view kUnfinished = ".part";

std::string segment_name(std::uint64_t number) { return fmt::format("log-{:08}", number); }
std::string file_name(std::uint64_t checksum) { return fmt::format("file-{:016x}.dawg", checksum); }

// Returns the number that `name_of` would give this name, if there is one.
std::optional<std::uint64_t> number_in(std::string_view name, int base,
                                       std::string (*name_of)(std::uint64_t)) {
  const std::string_view digits = name.substr(name.find('-') + 1);
  std::uint64_t number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number, base);
  return name == name_of(number) ? std::optional(number) : std::nullopt;
}

std::optional<std::uint64_t> segment_in(std::string_view name) {
  return number_in(name, 10, segment_name);
}
bool is_dictionary_file(std::string_view name) {
  return number_in(name, 16, file_name).has_value();
}

[[noreturn]] void refuse_missing() { throw Error(ErrorCode::kDamaged, "the file is missing"); }
[[noreturn]] void refuse_checksum() { throw Error(ErrorCode::kDamaged, "its checksum is wrong"); }

}  // namespace

bool is_data_folder(const std::filesystem::path& folder) {
  const std::filesystem::path path = folder / kSnapshotName;
  std::string start(kSnapshotMagic.size(), '\0');
  if (std::error_code ignored; is_regular_file(path, ignored))
    std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return start == kSnapshotMagic;
}

Folder::Folder(std::unique_ptr<Disk> disk, const StoreImage& empty, const Reader& reader)
    : disk_(std::move(disk)) {
  // What is read now is about to be served, so it must be durable even if a crash came before its
  // sync.
  disk_->sync_names();
  const std::vector<std::string> listed = disk_->list();
  const std::set<std::string> names(listed.begin(), listed.end());
  if (!names.contains(kSnapshotName)) {
    initialize(names, empty);
    return;
  }
  const std::uint64_t first_segment = segment_number_ = read_snapshot(reader);
  read_log(names, reader);
  segment().settle();
  vouch();
  remove_obsolete(first_segment);
}

void Folder::initialize(const std::set<std::string>& names, const StoreImage& empty) {
  for (const std::string& name : names) {
    const bool is_left_by_this =
        name == segment_name(1) && as_text(disk_->read(name)) == segment_header(1, 0);
    if (!is_left_by_this && (segment_in(name) || is_dictionary_file(name)))
      reading(kSnapshotName, refuse_missing);
  }
  save(empty, start_segment());
}

std::uint64_t Folder::read_snapshot(const Reader& reader) {
  const std::vector<std::byte> file = disk_->read(kSnapshotName);
  FieldReader in(as_text(file), "the snapshot");
  std::uint64_t first_segment = 0;
  reading(kSnapshotName, [&] {
    in.require(in.take(kSnapshotMagic.size()) == kSnapshotMagic);
    const std::uint64_t version = in.fixed();
    first_segment = in.fixed();
    const std::uint64_t state_checksum = in.fixed();
    const std::string_view header = as_text(file).substr(0, file.size() - in.rest().size());
    if (in.fixed() != checksum_of(header) || state_checksum != checksum_of(in.rest()))
      refuse_checksum();
    if (version != kSnapshotVersion)
      throw Error(ErrorCode::kNewerFormat, "written by a newer minlex; upgrade minlex");
  });
  reading({}, [&] {
    reader.on_snapshot(in.rest(), [&](std::uint64_t checksum) {
      const std::string name = file_name(checksum);
      const Dictionary dictionary = checked_file(disk_->read(name), checksum, name);
      saved_files_.insert(name);
      return dictionary;
    });
  });
  return first_segment;
}

Folder::LogEnd Folder::read_end() {
  LogEnd end;
  reading(kEndName, [&] {
    const std::vector<std::byte> file = disk_->read(kEndName);
    FieldReader in(as_text(file), "the file");
    end = {in.fixed(), in.fixed()};
    if (in.fixed() != checksum_of(as_text(file).substr(0, sizeof end))) refuse_checksum();
  });
  return end;
}

void Folder::read_log(const std::set<std::string>& names, const Reader& reader) {
  const LogEnd sealed = names.contains(kEndName) ? read_end() : LogEnd();
  std::uint64_t last = std::max(segment_number_, sealed.segment);
  for (const std::string& name : names) last = std::max(last, segment_in(name).value_or(0));
  std::optional<SegmentContents> previous;
  for (;; ++segment_number_) {
    const std::string name = segment_name(segment_number_);
    SegmentContents contents;
    reading(name, [&] {
      if (!names.contains(name)) refuse_missing();
      contents = read_segment(as_text(disk_->read(name)), segment_number_, reader.on_group);
      if (segment_number_ == sealed.segment && contents.end < sealed.bytes)
        refuse_log_at(contents.end);
    });
    if (previous && previous->end != contents.previous_bytes)
      reading(segment_name(segment_number_ - 1), [&] { refuse_log_at(previous->end); });
    previous = contents;
    if (segment_number_ != last) continue;
    if (contents.is_torn) {
      reader.on_warning(fmt::format("{}: dropped an unfinished write at byte {}",
                                    printable(disk_->path_of(name)), contents.end));
    }
    segment_.emplace(disk_->open(name), segment_number_, contents.end);
    return;
  }
}

void Folder::reading(const std::string& name, const std::function<void()>& read) const {
  try {
    read();
  } catch (const Error& error) {
    const bool is_lost = error.code() != ErrorCode::kNewerFormat &&
                         (error.code() != ErrorCode::kIo || error.error_number() == ENOENT);
    throw Error(is_lost ? ErrorCode::kDamaged : error.code(),
                fmt::format("{}: {}{}", printable(disk_->path_of(name)), error.what(),
                            is_lost ? "; restore the folder from a backup, or empty it if it is a "
                                      "replica's"
                                    : ""),
                error.error_number());
  }
}

void Folder::append(std::uint64_t position, std::string_view group, bool must_sync) {
  segment().append(position, group, must_sync);
}

void Folder::vouch() noexcept {
  try {
    if (segment_) segment_->vouch();
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): no write depends on it.
  }
}

void Folder::seal() noexcept {
  try {
    if (!segment_) return;
    segment_->settle();
    std::string end;
    put_fixed(end, segment_number_);
    put_fixed(end, segment_->size());
    put_fixed(end, checksum_of(end));
    write_file(kEndName, {end});
    disk_->sync_names();
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): no write depends on it.
  }
}

// The next segment states this one's size, and may exist even if creating it fails. So this one is
// given up first.
std::uint64_t Folder::start_segment() {
  if (segment_ && segment_->has_records()) {
    segment_->settle();
    previous_bytes_ = segment_->size();
    segment_.reset();
    ++segment_number_;
  }
  segment();
  return segment_number_;
}

SegmentWriter& Folder::segment() {
  if (segment_) return *segment_;
  const std::string name = segment_name(segment_number_);
  const std::string header = segment_header(segment_number_, previous_bytes_);
  write_file(name, {header});
  disk_->sync_names();
  return segment_.emplace(disk_->open(name), segment_number_, header.size());
}

void Folder::save(const StoreImage& image, std::uint64_t first_segment) {
  std::set<std::string> files;
  for (const Dictionary& file : image.files) {
    const std::string name = file_name(file.info().checksum);
    if (!saved_files_.contains(name)) write_file(name, {as_text(file.bytes())});
    files.insert(name);
  }
  if (!std::ranges::includes(saved_files_, files)) disk_->sync_names();

  std::vector<std::string_view> parts = image.state.parts();
  std::string header(kSnapshotMagic);
  for (const std::uint64_t field :
       {kSnapshotVersion, first_segment, format::checksum_of_parts(parts)})
    put_fixed(header, field);
  put_fixed(header, checksum_of(header));
  parts.insert(parts.begin(), header);
  write_file(kSnapshotName, parts);
  disk_->sync_names();
  saved_files_ = std::move(files);
  remove_obsolete(first_segment);
}

void Folder::write_file(const std::string& name, const std::vector<std::string_view>& parts) {
  const std::string temporary = name + std::string(kUnfinished);
  try {
    const std::unique_ptr<Disk::File> file = disk_->open(temporary);
    file->truncate(0);
    std::uint64_t offset = 0;
    for (const std::string_view part : parts) {
      file->write_at(offset, part);
      offset += part.size();
    }
    file->sync();
    disk_->rename(temporary, name);
  } catch (const Error&) {
    disk_->remove(temporary);  // On a full disk, the log needs the room.
    throw;
  }
}

// Other people's files are left alone, and so is the segment that append() may be creating.
void Folder::remove_obsolete(std::uint64_t first_segment) {
  for (const std::string& name : disk_->list()) {
    const bool is_unfinished = name.ends_with(kUnfinished);
    const std::string stem = name.substr(0, name.size() - (is_unfinished ? kUnfinished.size() : 0));
    if (segment_in(stem).value_or(first_segment) < first_segment ||
        (is_dictionary_file(stem) && !saved_files_.contains(name)))
      disk_->remove(name);
  }
}

}  // namespace minlex::store
