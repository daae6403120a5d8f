#pragma once

#include <cstddef>
#include <list>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/writes.h"
#include "store/words/change_table.h"

namespace minlex::store {

// A batch that has been checked against its dictionary, so that applying it cannot fail. Its words
// are in their stored form. Its views point into the batch, the file, `changes` and this object.
class StagedBatch {
 public:
  // Throws, naming the word, if any part of the batch cannot be applied. `name` is the
  // dictionary's.
  StagedBatch(std::string_view name, const Dictionary& file, const ChangeView& changes,
              WriteBatch batch);

  const std::vector<std::string_view>& additions() const noexcept { return batch_.add; }
  // Each word of the entries comes once, with the weight and the value that it ends up with.
  const std::vector<WordChange>& entries() const noexcept { return entries_; }
  const std::vector<std::string_view>& removals() const noexcept { return batch_.remove; }

  // The most records that the batch adds to a table, and their size.
  std::size_t records() const noexcept {
    return batch_.add.size() + entries_.size() + batch_.remove.size();
  }
  std::size_t bytes() const noexcept { return bytes_; }

 private:
  std::string_view stored_form(std::string_view word);
  WordChange state_of(std::string_view word) const;
  void apply(const WordEntry& entry, WordChange& state) const;

  std::string_view name_;
  const Dictionary& file_;
  ChangeView changes_;
  WriteBatch batch_;
  std::vector<WordChange> entries_;
  std::list<std::string> respelt_;
  std::size_t bytes_ = 0;
};

}  // namespace minlex::store
