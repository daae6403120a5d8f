#include "store/words/change_table.h"

#include <algorithm>
#include <atomic>
#include <bit>
#include <cassert>
#include <cstring>
#include <random>

#include "runtime/internal/miss_filter.h"

namespace minlex::store {
namespace {

// A record is this head, the word, any weight, and any value after its size. It is named by the
// offset of its word, so that 0 can stand for none.
struct [[gnu::packed]] RecordHead {
  std::uint32_t previous;
  std::uint16_t word_bytes;
  std::uint8_t flags;
};
constexpr std::uint8_t kIsPresent = 1;
constexpr std::uint8_t kHasWeight = 2;
constexpr std::uint8_t kHasValue = 4;

// At most half of the slots are used, so the filter has 16 bits or more for each word.
constexpr std::size_t kSlotsInAFilterBlock = 8;

template <typename T>
T take_field(const char*& at) noexcept {
  T value;
  std::memcpy(&value, at, sizeof value);
  at += sizeof value;
  return value;
}

template <typename T>
void put_field(char*& at, const T& value) noexcept {
  std::memcpy(at, &value, sizeof value);
  at += sizeof value;
}

// A secret factor keeps chosen words from filling one run of slots.
std::uint64_t secret_factor() {
  static const std::uint64_t factor = [] {
    std::random_device device;
    return (std::uint64_t{device()} << 32U) | device() | 1U;
  }();
  return factor;
}

std::uint64_t digest_of(const WordChange& change, std::uint64_t word_hash) noexcept {
  const std::uint64_t rest = change.value.empty() ? 0 : MissFilter::hash_of(change.value);
  return std::rotl(word_hash, change.is_present ? 1 : 2) * ((2 * (change.weight ^ rest)) + 1);
}

}  // namespace

struct ChangeBlock {
  ChangeBlock(std::size_t slot_count, std::size_t bytes)
      : records(std::make_unique_for_overwrite<char[]>(bytes)),  // NOLINT(*-c-arrays)
        capacity(bytes),
        slots(slot_count),
        filter(slot_count / kSlotsInAFilterBlock),
        shift(64 - std::countr_zero(slot_count)) {}

  std::size_t home_of(std::uint64_t hash) const noexcept { return (hash * factor) >> shift; }
  static std::uint64_t bits_of(std::uint64_t hash) noexcept {
    const auto bit = [&](unsigned place) { return std::uint64_t{1} << ((hash >> place) % 64); };
    return bit(0) | bit(6) | bit(12);
  }
  bool may_have(std::uint64_t hash) const noexcept {
    const auto& block = filter[home_of(hash) / kSlotsInAFilterBlock];
    return (bits_of(hash) & ~block.load(std::memory_order_relaxed)) == 0;
  }

  RecordHead head_of(std::uint32_t record) const noexcept {
    const char* at = &records[record - sizeof(RecordHead)];
    return take_field<RecordHead>(at);
  }
  std::string_view word_of(std::uint32_t record) const noexcept {
    return {records.get() + record, head_of(record).word_bytes};
  }
  WordChange read(std::uint32_t record) const noexcept {
    const std::uint8_t flags = head_of(record).flags;
    WordChange change{word_of(record), (flags & kIsPresent) != 0};
    const char* at = change.word.data() + change.word.size();
    if ((flags & kHasWeight) != 0) change.weight = take_field<std::uint64_t>(at);
    const std::uint32_t value_bytes = (flags & kHasValue) != 0 ? take_field<std::uint32_t>(at) : 0;
    change.value = {at, value_bytes};
    return change;
  }

  // Calls use(record, change) for each record in the range of offsets.
  void for_each_record(std::uint64_t begin, std::uint64_t end, const auto& use) const {
    while (begin < end) {
      const auto record = static_cast<std::uint32_t>(begin + sizeof(RecordHead));
      const WordChange change = read(record);
      use(record, change);
      begin += ChangeTable::bytes_of(change);
    }
  }

  // Returns the word's slot, or the empty one that it would get, and the record in that slot.
  std::pair<std::size_t, std::uint32_t> probe(std::string_view word,
                                              std::uint64_t hash) const noexcept {
    const bool may_be_here = may_have(hash);
    for (std::size_t slot = home_of(hash);; slot = (slot + 1) & (slots.size() - 1)) {
      const std::uint32_t record = slots[slot].load(std::memory_order_acquire);
      if (record == 0 || (may_be_here && word_of(record) == word)) return {slot, record};
    }
  }

  // Returns the word's last record among the first `end` bytes, or 0.
  std::uint32_t record_of(std::string_view word, std::uint64_t hash,
                          std::uint32_t end) const noexcept {
    std::uint32_t record = probe(word, hash).second;
    while (record > end) record = head_of(record).previous;
    return record;
  }

  void link(std::size_t slot, std::uint32_t record, std::uint64_t hash) noexcept {
    auto& block = filter[home_of(hash) / kSlotsInAFilterBlock];
    block.store(block.load(std::memory_order_relaxed) | bits_of(hash), std::memory_order_relaxed);
    slots[slot].store(record, std::memory_order_release);
  }

  std::unique_ptr<char[]> records;  // NOLINT(*-c-arrays): pages that are not written cost nothing.
  std::size_t capacity;
  std::vector<std::atomic<std::uint32_t>> slots;
  std::vector<std::atomic<std::uint64_t>> filter;
  int shift;
  std::uint64_t factor = secret_factor();
};

std::optional<WordChange> ChangeView::find(std::string_view word) const noexcept {
  if (!block_) return std::nullopt;
  const std::uint64_t hash = MissFilter::hash_of(word);
  const std::uint32_t record = block_->may_have(hash) ? block_->record_of(word, hash, end_) : 0;
  return record == 0 ? std::nullopt : std::optional(block_->read(record));
}

void ChangeView::amend(std::span<const std::string_view> words, bool* found) const noexcept {
  if (!block_) return;
  const ChangeBlock& block = *block_;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::uint64_t hash = MissFilter::hash_of(words[i]);
    if (!block.may_have(hash)) [[likely]]
      continue;
    if (const std::uint32_t record = block.record_of(words[i], hash, end_); record != 0)
      found[i] = (block.head_of(record).flags & kIsPresent) != 0;
  }
}

// A record is outdated if a later one points to it, so no word needs to be looked up.
std::vector<WordChange> ChangeView::changes(std::uint64_t since) const {
  std::vector<WordChange> latest;
  if (!block_) return latest;
  std::vector<bool> is_outdated(end_ - since + 1);
  block_->for_each_record(since, end_, [&](std::uint32_t record, const WordChange& /*change*/) {
    const std::uint32_t previous = block_->head_of(record).previous;
    if (previous > since) is_outdated[previous - since] = true;
  });
  latest.reserve(std::min(words_, (end_ - since) / sizeof(RecordHead)));
  block_->for_each_record(since, end_, [&](std::uint32_t record, const WordChange& change) {
    if (!is_outdated[record - since]) latest.push_back(change);
  });
  return latest;
}

std::vector<WordChange> ChangeView::sorted_changes(std::uint64_t since) const {
  std::vector<WordChange> all = changes(since);
  std::ranges::sort(all, {}, &WordChange::word);
  return all;
}

ChangeTable::ChangeTable(std::span<const WordChange> changes) {
  std::size_t bytes = 0;
  for (const WordChange& change : changes) bytes += bytes_of(change);
  reserve(changes.size(), bytes);
  for (const WordChange& change : changes) put(change);
}

std::size_t ChangeTable::bytes_of(const WordChange& change) noexcept {
  return sizeof(RecordHead) + change.word.size() + (change.weight != 0 ? sizeof change.weight : 0) +
         (change.value.empty() ? 0 : sizeof(std::uint32_t) + change.value.size());
}

void ChangeTable::reserve(std::size_t changes, std::size_t bytes) {
  const std::size_t slots = 2 * (view_.words_ + changes);
  bytes += view_.end_;
  const ChangeBlock* const old = view_.block_.get();
  if (changes == 0 || (old != nullptr && slots <= old->slots.size() && bytes <= old->capacity))
    return;
  if (bytes > UINT32_MAX) throw std::bad_alloc();
  const auto block =
      std::make_shared<ChangeBlock>(std::bit_ceil(std::max(slots, kSlotsInAFilterBlock)),
                                    std::min<std::size_t>(3 * bytes, UINT32_MAX));
  if (old != nullptr) std::memcpy(block->records.get(), old->records.get(), view_.end_);
  block->for_each_record(0, view_.end_, [&](std::uint32_t record, const WordChange& change) {
    const std::uint64_t hash = MissFilter::hash_of(change.word);
    block->link(block->probe(change.word, hash).first, record, hash);
  });
  view_.block_ = block;
}

void ChangeTable::put(const WordChange& change) noexcept {
  ChangeBlock& block = *view_.block_;
  assert(view_.end_ + bytes_of(change) <= block.capacity && change.word.size() <= kMaxWordBytes);
  const std::uint64_t hash = MissFilter::hash_of(change.word);
  const auto [slot, previous] = block.probe(change.word, hash);
  const auto flags = static_cast<std::uint8_t>((change.is_present ? kIsPresent : 0) |
                                               (change.weight != 0 ? kHasWeight : 0) |
                                               (change.value.empty() ? 0 : kHasValue));
  char* at = &block.records[view_.end_];
  put_field(at, RecordHead{previous, static_cast<std::uint16_t>(change.word.size()), flags});
  at = std::ranges::copy(change.word, at).out;
  if (change.weight != 0) put_field(at, change.weight);
  if (!change.value.empty()) put_field(at, static_cast<std::uint32_t>(change.value.size()));
  at = std::ranges::copy(change.value, at).out;
  block.link(slot, view_.end_ + sizeof(RecordHead), hash);

  view_.end_ = static_cast<std::uint32_t>(at - block.records.get());
  view_.words_ += previous == 0 ? 1 : 0;
  view_.digest_ +=
      digest_of(change, hash) - (previous == 0 ? 0 : digest_of(block.read(previous), hash));
}

}  // namespace minlex::store
