#include "store/log/segment.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <optional>

#include "store/internal/encoding.h"

namespace minlex::store {
namespace {

constexpr std::string_view kSegmentMagic = "\x89MINLOG\n";
constexpr std::uint64_t kSegmentVersion = 1;
constexpr std::size_t kSegmentHeaderBytes = 40;

// A sync is much quicker if the file's size stays the same. So small records are written over zeros
// that were appended earlier.
constexpr std::size_t kPaddingBytes = 256 << 10;
constexpr std::size_t kSmallRecordBytes = kPaddingBytes / 16;

struct LogRecordHead {
  std::uint64_t synced = 0;
  std::uint64_t position = 0;
  std::uint64_t group_checksum = 0;
  std::uint32_t group_bytes = 0;
  // It covers the record's place too, so that a record inside a word's value does not count as one.
  std::uint32_t check = 0;

  std::uint32_t right_check(std::uint64_t segment, std::uint64_t offset) const noexcept {
    const std::array<std::uint64_t, 6> fields{synced,      position, group_checksum,
                                              group_bytes, segment,  offset};
    return static_cast<std::uint32_t>(format::checksum(std::as_bytes(std::span(fields))));
  }
};
static_assert(sizeof(LogRecordHead) == 32);

std::optional<LogRecordHead> head_at(std::string_view bytes, std::uint64_t number,
                                     std::uint64_t offset) {
  LogRecordHead head;
  if (bytes.size() - offset < sizeof head) return std::nullopt;
  std::memcpy(&head, &bytes[offset], sizeof head);
  const bool is_good = head.synced >= kSegmentHeaderBytes && head.synced <= offset &&
                       head.check == head.right_check(number, offset);
  return is_good ? std::optional(head) : std::nullopt;
}

std::uint64_t read_segment_header(std::string_view bytes, std::uint64_t number) {
  if (bytes.size() < kSegmentHeaderBytes || !bytes.starts_with(kSegmentMagic)) refuse_log_at(0);
  FieldReader in(bytes.substr(kSegmentMagic.size()), "the log's header");
  const std::uint64_t version = in.fixed();
  const std::uint64_t stated_number = in.fixed();
  const std::uint64_t previous_bytes = in.fixed();
  const std::string_view covered = bytes.substr(0, kSegmentHeaderBytes - sizeof(std::uint64_t));
  if (in.fixed() != checksum_of(covered) || stated_number != number) refuse_log_at(0);
  if (version != kSegmentVersion)
    throw Error(ErrorCode::kNewerFormat, "written by a newer minlex; upgrade minlex");
  return previous_bytes;
}

}  // namespace

void refuse_log_at(std::uint64_t offset) {
  throw Error(ErrorCode::kDamaged, fmt::format("the log is damaged at byte {}", offset));
}

std::string segment_header(std::uint64_t number, std::uint64_t previous_bytes) {
  std::string header(kSegmentMagic);
  for (const std::uint64_t field : {kSegmentVersion, number, previous_bytes})
    put_fixed(header, field);
  put_fixed(header, checksum_of(header));
  return header;
}

SegmentContents read_segment(std::string_view bytes, std::uint64_t number,
                             const OnGroup& on_group) {
  const std::uint64_t previous_bytes = read_segment_header(bytes, number);
  std::uint64_t end = kSegmentHeaderBytes;
  while (const std::optional<LogRecordHead> head = head_at(bytes, number, end)) {
    const std::string_view group = bytes.substr(end + sizeof *head, head->group_bytes);
    if (group.size() != head->group_bytes || checksum_of(group) != head->group_checksum) break;
    if (!group.empty()) on_group(head->position, group);
    end += sizeof *head + group.size();
  }
  const std::size_t last_used = bytes.find_last_not_of('\0');
  for (std::uint64_t offset = end + 1; offset <= last_used; ++offset) {
    const std::optional<LogRecordHead> later = head_at(bytes, number, offset);
    if (later && later->synced > end) refuse_log_at(end);
  }
  return {previous_bytes, end, last_used >= end};
}

SegmentWriter::SegmentWriter(std::unique_ptr<Disk::File> file, std::uint64_t number,
                             std::uint64_t end)
    : file_(std::move(file)), number_(number), end_(end) {}

bool SegmentWriter::has_records() const noexcept { return end_ > kSegmentHeaderBytes; }

void SegmentWriter::append(std::uint64_t position, std::string_view group, bool must_sync) {
  try {
    write_record(position, group, must_sync);
    is_vouched_for_ = false;
  } catch (const Error&) {
    // The caller is told of a failure, so the record had better not outlive a crash.
    try {
      settle();
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch): the next append tries again.
    }
    throw;
  }
}

void SegmentWriter::vouch() {
  if (is_vouched_for_ || !has_records()) return;
  write_record(0, {}, false);
  is_vouched_for_ = true;
}

void SegmentWriter::settle() {
  is_end_unknown_ = true;
  file_->truncate(end_);
  file_->sync();
  synced_ = allocated_ = end_;
  is_end_unknown_ = false;
}

void SegmentWriter::write_record(std::uint64_t position, std::string_view group, bool must_sync) {
  if (is_end_unknown_) settle();
  LogRecordHead head{synced_, position, checksum_of(group),
                     static_cast<std::uint32_t>(group.size())};
  head.check = head.right_check(number_, end_);
  record_.assign(reinterpret_cast<const char*>(&head), sizeof head).append(group);
  const std::uint64_t new_end = end_ + record_.size();
  if (must_sync && new_end > allocated_ && record_.size() < kSmallRecordBytes)
    record_.resize(std::min<std::uint64_t>(kPaddingBytes, 4 * new_end));
  is_end_unknown_ = true;
  file_->write_at(end_, record_);
  if (must_sync) file_->sync();
  is_end_unknown_ = false;
  allocated_ = std::max(allocated_, end_ + record_.size());
  end_ = new_end;
  if (must_sync) synced_ = end_;
}

}  // namespace minlex::store
