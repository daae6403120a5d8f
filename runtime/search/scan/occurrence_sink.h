#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "minlex/dictionary.h"
#include "minlex/scan.h"

namespace minlex {

// Counts a scan's occurrences, and passes them to the request in batches with their ids and values.
class OccurrenceSink {
 public:
  // Both must outlive the sink. Throws if the dictionary lacks what the request wants.
  OccurrenceSink(const Dictionary& dictionary, const ScanRequest& request)
      : dictionary_(dictionary), request_(request), only_counts_(!request.on_batch) {
    if (request.wants_values) dictionary.get({});
    if (request.wants_ids) dictionary.id({});
  }

  bool only_counts() const noexcept { return only_counts_; }
  std::uint64_t count() const noexcept { return count_; }
  bool is_stopped() const noexcept { return is_stopped_; }
  bool is_full() const noexcept { return size_ >= kBatch; }

  // Requires only_counts().
  void count_more(std::uint64_t count) noexcept { count_ += count; }

  // Adds so many occurrences, for the caller to fill. Their words must stay valid until flush().
  Occurrence* extend(std::size_t count) {
    if (size_ + count > batch_.size()) batch_.resize(2 * (size_ + count));
    size_ += count;
    return batch_.data() + (size_ - count);
  }

  void flush() {
    const std::span<const Occurrence> batch(batch_.data(), std::exchange(size_, 0));
    count_ += batch.size();
    if (only_counts_ || batch.empty()) return;
    ids_.clear();
    values_.clear();
    for (std::size_t i = 0; i < batch.size() && request_.wants_ids; ++i)
      ids_.push_back(dictionary_.id(batch[i].word).value_or(0));
    for (std::size_t i = 0; i < batch.size() && request_.wants_values; ++i)
      values_.push_back(dictionary_.get(batch[i].word).value_or(""));
    is_stopped_ = !request_.on_batch({batch, ids_, values_});
  }

 private:
  static constexpr std::size_t kBatch = 512;

  const Dictionary& dictionary_;
  const ScanRequest& request_;
  bool only_counts_;
  bool is_stopped_ = false;
  std::uint64_t count_ = 0;
  std::vector<Occurrence> batch_;
  std::size_t size_ = 0;
  std::vector<std::uint64_t> ids_;
  std::vector<std::string_view> values_;
};

}  // namespace minlex
