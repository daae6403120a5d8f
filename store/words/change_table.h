#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "runtime/internal/changes.h"
#include "store/words/sort_words.h"

// A hash table of changed words that one thread writes while others read it, without a lock.
//
// A change is a record, appended to an array and never altered. A word's slot points to its latest
// record, and each record to the word's previous one. So the table at any earlier time is given by
// the length that the array had then. A blocked Bloom filter rejects most other words with one
// load. When an array is full, the writer moves on to a larger one, and readers keep the old.
namespace minlex::store {

struct ChangeBlock;

// The latest change of each of some words, in byte order. It is valid as long as its view.
class SortedChanges {
 public:
  std::size_t size() const noexcept { return words_.size(); }
  // Reading them in order is quickest.
  WordChange operator[](std::size_t index) const noexcept;
  void for_each(const auto& use) const {
    for (std::size_t index = 0; index < size(); ++index) use((*this)[index]);
  }

 private:
  friend class ChangeView;

  const ChangeBlock* block_ = nullptr;
  std::vector<WordRef> words_;
};

// The table at one time. It never changes, and keeps the memory that its views point into.
class ChangeView {
 public:
  // The number of different words, and the size of their records.
  std::uint64_t words() const noexcept { return words_; }
  std::uint64_t bytes() const noexcept { return end_; }
  // Views whose words have the same changes have the same digest, however they came about.
  std::uint64_t digest() const noexcept { return digest_; }

  std::optional<WordChange> find(std::string_view word) const noexcept;
  // Overwrites found[i] if words[i] has changed.
  void amend(std::span<const std::string_view> words, bool* found) const noexcept;

  // Returns those of the words that have changed since bytes() was `since`.
  SortedChanges sorted_changes(std::uint64_t since = 0) const;
  // Returns the records since then, as a snapshot stores them.
  std::string_view records(std::uint64_t since = 0) const noexcept;

 private:
  friend class ChangeTable;

  std::shared_ptr<ChangeBlock> block_;  // Null while the table is empty.
  std::uint32_t end_ = 0;
  std::uint64_t words_ = 0;
  std::uint64_t digest_ = 0;
};

class ChangeTable {
 public:
  ChangeTable() = default;
  // Takes what ChangeView::records() returned. Throws kDamaged if it is malformed.
  explicit ChangeTable(std::string_view records);
  // Two writers must not share a block.
  ChangeTable(ChangeTable&&) noexcept = default;
  ChangeTable& operator=(ChangeTable&&) noexcept = default;
  ~ChangeTable() = default;

  // Returns the size of a change's record.
  static std::size_t bytes_of(const WordChange& change) noexcept;

  const ChangeView& view() const noexcept { return view_; }

  // Makes room for so many changes, whose records have this size together.
  void reserve(std::size_t changes, std::size_t bytes);
  // These two require reserved room.
  void put(const WordChange& change) noexcept;
  // Puts the words in or out, with no weight or value, unless they are so already. `is_in_file`
  // says which are in without a change. Returns how many it has changed.
  std::uint64_t set_presence(std::span<const std::string_view> words, const bool* is_in_file,
                             bool is_present) noexcept;

 private:
  // `slot` is the word's, and holds `previous`.
  void put(const WordChange& change, std::uint64_t hash, std::size_t slot,
           std::uint32_t previous) noexcept;

  ChangeView view_;
};

}  // namespace minlex::store
