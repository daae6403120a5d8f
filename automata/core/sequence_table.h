#pragma once

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "automata/core/meter.h"

namespace minlex::automata {

// Interns sequences of integers, such as subsets, signatures and terms: each distinct sequence gets
// the next number, starting from 0. The sequences lie end to end in one array, and a hash table
// indexes them, so a lookup takes expected time linear in the length of the sequence.
class SequenceTable {
 public:
  using Sequence = std::span<const std::uint32_t>;

  std::uint32_t size() const noexcept { return static_cast<std::uint32_t>(starts_.size() - 1); }
  // The result is valid until the next sequence is added.
  Sequence operator[](std::uint32_t number) const noexcept {
    return {items_.data() + starts_[number], items_.data() + starts_[number + 1]};
  }
  std::size_t bytes() const noexcept {
    return bytes_of(items_, starts_) + (index_.capacity() * (sizeof(Entry) + 1));
  }

  // Returns the number of `sequence`, and adds it if it is new. `sequence` must not point into this
  // table.
  std::uint32_t number_of(Sequence sequence) {
    const Probe probe{hash_of(sequence), sequence, this};
    return index_
        .lazy_emplace(
            probe, [&](const auto& construct) { construct(Entry{probe.hash, append(sequence)}); })
        ->number;
  }

  // Adds `sequence` without indexing it, and returns its number. number_of() will not find it, so
  // the caller must remember the number.
  std::uint32_t append(Sequence sequence) {
    items_.insert(items_.end(), sequence.begin(), sequence.end());
    starts_.push_back(items_.size());
    return size() - 1;
  }

  void clear() {
    items_.clear();
    starts_.resize(1);
    index_.clear();
  }

 private:
  // An entry stores its hash, so that rehashing, and a comparison with a different hash, need not
  // read the sequence.
  struct Entry {
    std::uint32_t hash;
    std::uint32_t number;
  };
  struct Probe {
    std::uint32_t hash;
    Sequence sequence;
    const SequenceTable* table;
  };
  static constexpr std::uint64_t kMultiplier = 0x9E3779B97F4A7C15U;
  struct Hash {
    using is_transparent = void;
    std::size_t operator()(const auto& key) const noexcept {
      const std::uint64_t product = key.hash * kMultiplier;
      return product ^ (product >> 32U);
    }
  };
  struct Equal {
    using is_transparent = void;
    bool operator()(Entry a, Entry b) const noexcept { return a.number == b.number; }
    bool operator()(Entry entry, const Probe& probe) const noexcept {
      return entry.hash == probe.hash &&
             std::ranges::equal((*probe.table)[entry.number], probe.sequence);
    }
  };

  static std::uint32_t hash_of(Sequence sequence) noexcept {
    std::uint64_t hash = sequence.size();
    for (const std::uint32_t item : sequence) hash = ((hash ^ (hash >> 29U)) + item) * kMultiplier;
    return static_cast<std::uint32_t>(hash >> 32U);
  }

  std::vector<std::uint32_t> items_;
  std::vector<std::size_t> starts_{0};
  absl::flat_hash_set<Entry, Hash, Equal> index_;
};

}  // namespace minlex::automata
