#include "compiler/sort/spilled_runs.h"

#include <algorithm>
#include <cassert>
#include <cstring>
#include <utility>

#include "compiler/sort/word_merger.h"

namespace minlex {
namespace {

constexpr std::size_t kBufferBytes = 32 << 10;

}  // namespace

// Reads one batch back from the file, as a Source for WordMerger.
class SpilledRuns::Reader {
 public:
  Reader(const TemporaryFile& file, Extent extent) : file_(&file), unread_(extent) {}

  bool next() {
    if (!has_buffered(2 * kMaxLengthBytes) && at_ == end_) return false;
    const char* in = &buffer_[at_];
    const std::size_t kept = read_length(in);
    const std::size_t size = read_length(in);
    at_ = static_cast<std::size_t>(in - buffer_.data());
    has_buffered(size);
    assert(kept <= size_ && size <= end_ - at_);
    const std::string_view rest(&buffer_[at_], size);
    // The first word of a run is stored whole, so its common prefix has to be computed.
    common_ = kept != 0 ? kept : common_prefix_from(word(), rest, 0);
    size_ = kept + size;
    if (size_ + kPadding > word_.size()) word_.resize(size_ + kPadding);
    size <= kPadding ? std::memcpy(&word_[kept], rest.data(), kPadding)
                     : std::memcpy(&word_[kept], rest.data(), size);
    at_ += size;
    return true;
  }

  // The word is padded.
  std::string_view word() const noexcept { return {word_.data(), size_}; }
  std::size_t common() const noexcept { return common_; }
  std::uint64_t bytes_left() const noexcept { return unread_.end - unread_.start + end_ - at_; }

 private:
  bool has_buffered(std::size_t bytes) { return end_ - at_ >= bytes || refill(bytes); }

  bool refill(std::size_t bytes) {
    const std::size_t capacity = std::max(bytes, kBufferBytes);
    std::memmove(buffer_.data(), &buffer_[at_], end_ - at_);
    end_ -= std::exchange(at_, 0);
    buffer_.resize(capacity + kPadding);
    const std::size_t count = std::min<std::uint64_t>(capacity - end_, unread_.end - unread_.start);
    file_->read(unread_.start, {&buffer_[end_], count});
    unread_.start += count;
    end_ += count;
    return end_ >= bytes;
  }

  const TemporaryFile* file_;
  Extent unread_;
  std::vector<char> buffer_ = std::vector<char>(kPadding);
  std::size_t at_ = 0;
  std::size_t end_ = 0;
  std::vector<char> word_;
  std::size_t size_ = 0;
  std::size_t common_ = 0;
};

SpilledRuns::SpilledRuns(const Workspace& workspace)
    : file_(workspace.temporary_folder),
      most_at_once_(std::clamp<std::uint64_t>(workspace.slack() / (2 * kBufferBytes), 4, 1024)) {}

void SpilledRuns::add(std::vector<SortedRun> runs) {
  const std::uint64_t start = file_.size();
  for (SortedRun& run : runs) file_.append(std::exchange(run, {}).bytes);
  batches_.push_back({start, file_.size()});
}

void SpilledRuns::merge(const OnRun& on_run) {
  while (batches_.size() > most_at_once_) {
    const std::uint64_t start = file_.size();
    merge_oldest(std::min(most_at_once_, batches_.size() - most_at_once_ + 1),
                 [&](const SortedRun& run, double /*share*/) { file_.append(run.bytes); });
    batches_.push_back({start, file_.size()});
  }
  merge_oldest(batches_.size(), on_run);
}

void SpilledRuns::merge_oldest(std::size_t count, const OnRun& on_run) {
  assert(count != 0 && count <= batches_.size());
  std::vector<Reader> readers;
  for (const Extent batch : std::span(batches_).first(count)) readers.emplace_back(file_, batch);
  const Extent all{batches_.front().start, batches_[count - 1].end};
  std::vector<char> bytes(kBufferBytes + (2 * kMaxLengthBytes) + kMaxWordBytes + kPadding);
  char* end = bytes.data();
  std::size_t words = 0;
  const auto flush = [&] {
    std::uint64_t left = 0;
    for (const Reader& reader : readers) left += reader.bytes_left();
    on_run({{bytes.data(), std::exchange(end, bytes.data())}, std::exchange(words, 0)},
           1 - (static_cast<double>(left) / static_cast<double>(all.end - all.start + 1)));
  };
  WordMerger<Reader>(readers).run([&](std::size_t common, std::string_view rest) {
    end = write_record(rest, write_length(common, end));
    ++words;
    if (end >= &bytes[kBufferBytes]) flush();
  });
  flush();
  file_.discard(all.start, all.end - all.start);
  batches_.erase(batches_.begin(), batches_.begin() + static_cast<std::ptrdiff_t>(count));
}

}  // namespace minlex
