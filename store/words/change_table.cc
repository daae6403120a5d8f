#include "store/words/change_table.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cassert>
#include <cstring>
#include <random>
#include <utility>

#include "base/system/internal/job_memory.h"
#include "runtime/internal/miss_filter.h"
#include "store/internal/encoding.h"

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
constexpr std::size_t kLargeArrayBytes = 4 << 20;
constexpr std::size_t kMostSpareBytes = 128 << 20;
// So many words' slots are fetched into the cache at a time.
constexpr std::size_t kPrefetchDistance = 16;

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

template <typename T>
void reserve_huge(std::vector<T>& vector, std::size_t size) {
  vector.reserve(size);
  prefer_huge_pages(vector.data(), size * sizeof(T));
}

// Reads a record that is not trusted.
WordChange take_record(FieldReader& in) {
  const auto take = [&]<typename T>(T /*type*/) {
    const char* at = in.take(sizeof(T)).data();
    return take_field<T>(at);
  };
  const RecordHead head = take(RecordHead());
  return {in.take(head.word_bytes), (head.flags & kIsPresent) != 0,
          (head.flags & kHasWeight) != 0 ? in.fixed() : 0,
          in.take((head.flags & kHasValue) != 0 ? take(std::uint32_t()) : 0)};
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
  const std::array<std::uint64_t, 3> parts{
      std::rotl(word_hash, change.is_present ? 1 : 2), change.weight,
      change.value.empty() ? 0 : MissFilter::hash_of(change.value)};
  return MissFilter::hash_of({reinterpret_cast<const char*>(parts.data()), sizeof(parts)});
}

}  // namespace

struct ChangeBlock {
  using Records = std::shared_ptr<char[]>;  // NOLINT(*-c-arrays): unwritten pages cost nothing.

  ChangeBlock(std::size_t slot_count, Records array, std::size_t bytes)
      : records(std::move(array)), capacity(bytes), shift(64 - std::countr_zero(slot_count)) {
    reserve_huge(slots, slot_count);
    slots.resize(slot_count);
    filter.resize(slot_count / kSlotsInAFilterBlock);
  }

  std::size_t home_of(std::uint64_t hash) const noexcept { return (hash * factor) >> shift; }
  static std::uint64_t bits_of(std::uint64_t hash) noexcept {
    const auto bit = [&](unsigned place) { return std::uint64_t{1} << ((hash >> place) % 64); };
    return bit(0) | bit(6) | bit(12);
  }
  bool may_have(std::uint64_t hash) const noexcept {
    const std::atomic_ref block(filter[home_of(hash) / kSlotsInAFilterBlock]);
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
      const std::uint32_t record = std::atomic_ref(slots[slot]).load(std::memory_order_acquire);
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
    const std::atomic_ref block(filter[home_of(hash) / kSlotsInAFilterBlock]);
    block.store(block.load(std::memory_order_relaxed) | bits_of(hash), std::memory_order_relaxed);
    std::atomic_ref(slots[slot]).store(record, std::memory_order_release);
  }

  void prefetch(std::uint64_t hash) const noexcept {
    __builtin_prefetch(&slots[home_of(hash)]);
    __builtin_prefetch(&filter[home_of(hash) / kSlotsInAFilterBlock]);
  }

  // Fills the empty slots from the first `end` bytes of the records, which must be all of them.
  void link_all(std::uint32_t end) noexcept {
    std::array<std::pair<std::uint32_t, std::uint64_t>, kPrefetchDistance> queued{};
    std::size_t count = 0;
    const auto link_queued = [&] {
      for (const auto& [record, hash] : std::span(queued).first(std::exchange(count, 0)))
        link(probe(word_of(record), hash).first, record, hash);
    };
    for_each_record(0, end, [&](std::uint32_t record, const WordChange& change) {
      queued[count] = {record, MissFilter::hash_of(change.word)};
      prefetch(queued[count].second);
      if (++count == queued.size()) link_queued();
    });
    link_queued();
  }

  Records records;
  std::size_t capacity;
  // These two are read and written atomically.
  mutable std::vector<std::uint32_t> slots;
  mutable std::vector<std::uint64_t> filter;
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

std::string_view ChangeView::records(std::uint64_t since) const noexcept {
  return block_ ? std::string_view(block_->records.get() + since, end_ - since) : "";
}

// A record is outdated if a later one points to it, so no word needs to be looked up.
SortedChanges ChangeView::sorted_changes(std::uint64_t since) const {
  if (!block_) return {};
  std::vector<bool> is_outdated(end_ - since + 1);
  SortedChanges sorted;
  sorted.block_ = block_.get();
  std::vector<WordRef>& latest = sorted.words_;
  reserve_huge(latest, std::min(words_, (end_ - since) / sizeof(RecordHead)));
  block_->for_each_record(since, end_, [&](std::uint32_t record, const WordChange& change) {
    const std::uint32_t previous = block_->head_of(record).previous;
    if (previous > since) is_outdated[previous - since] = true;
    latest.push_back({.offset = record, .size = static_cast<std::uint32_t>(change.word.size())});
  });
  std::erase_if(latest, [&](const WordRef& word) { return is_outdated[word.offset - since]; });
  sort_words(block_->records.get(), latest);
  return sorted;
}

WordChange SortedChanges::operator[](std::size_t index) const noexcept {
  const WordRef& later = words_[std::min(index + kPrefetchDistance, size() - 1)];
  __builtin_prefetch(&block_->records[later.offset - sizeof(RecordHead)]);
  __builtin_prefetch(block_->records.get() + later.offset + later.size);
  return block_->read(words_[index].offset);
}

ChangeTable::ChangeTable(std::string_view records) {
  std::size_t count = 0;
  for (FieldReader in(records, "a table of changes"); !in.rest().empty(); ++count) take_record(in);
  reserve(count, records.size());
  FieldReader ahead(records, "");
  const auto prefetch_next = [&] {
    if (!ahead.rest().empty()) view_.block_->prefetch(MissFilter::hash_of(take_record(ahead).word));
  };
  for (std::size_t i = 0; i < kPrefetchDistance; ++i) prefetch_next();
  for (FieldReader in(records, ""); !in.rest().empty(); prefetch_next()) put(take_record(in));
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
  if (bytes > UINT32_MAX - kMostSpareBytes) throw std::bad_alloc();
  ChangeBlock::Records records = old != nullptr ? old->records : nullptr;
  std::size_t capacity = old != nullptr ? old->capacity : 0;
  if (bytes > capacity) {
    // A large array has pages of its own, so its spare room takes no memory.
    capacity =
        std::min<std::size_t>((bytes < kLargeArrayBytes ? 3 : 16) * bytes, bytes + kMostSpareBytes);
    records = ChangeBlock::Records(new char[capacity]);
    prefer_huge_pages(records.get(), capacity);
    if (old != nullptr) std::memcpy(records.get(), old->records.get(), view_.end_);
  }
  const auto block = std::make_shared<ChangeBlock>(
      std::bit_ceil(std::max(slots, kSlotsInAFilterBlock)), std::move(records), capacity);
  block->link_all(view_.end_);
  view_.block_ = block;
}

std::uint64_t ChangeTable::set_presence(std::span<const std::string_view> words,
                                        const bool* is_in_file, bool is_present) noexcept {
  std::uint64_t count = 0;
  std::array<std::uint64_t, kPrefetchDistance> hashes{};
  for (std::size_t i = 0; i < words.size(); ++i) {
    const ChangeBlock& block = *view_.block_;
    if (i % hashes.size() == 0) {
      for (std::size_t k = 0; k < std::min(hashes.size(), words.size() - i); ++k)
        block.prefetch(hashes[k] = MissFilter::hash_of(words[i + k]));
    }
    const std::uint64_t hash = hashes[i % hashes.size()];
    const auto [slot, previous] = block.probe(words[i], hash);
    if ((previous == 0 ? is_in_file[i] : block.read(previous).is_present) == is_present) continue;
    put({words[i], is_present}, hash, slot, previous);
    ++count;
  }
  return count;
}

void ChangeTable::put(const WordChange& change) noexcept {
  const std::uint64_t hash = MissFilter::hash_of(change.word);
  const auto [slot, previous] = view_.block_->probe(change.word, hash);
  put(change, hash, slot, previous);
}

void ChangeTable::put(const WordChange& change, std::uint64_t hash, std::size_t slot,
                      std::uint32_t previous) noexcept {
  ChangeBlock& block = *view_.block_;
  assert(view_.end_ + bytes_of(change) <= block.capacity && change.word.size() <= kMaxWordBytes);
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
