#pragma once

#include <absl/container/flat_hash_set.h>

#include <cstddef>
#include <cstdint>
#include <memory_resource>
#include <optional>
#include <string_view>

#include "compiler/support/workspace.h"

namespace minlex {

// Counts the memory that a job's tables take. Once they are over the budget it goes on counting, up
// to eight times the budget, so that the error can say how much memory is needed.
class TableMemory {
 public:
  explicit TableMemory(const Workspace& workspace) : limit_(workspace.memory) {}

  // Counts a row of this size, and returns whether it fits. Throws once the count is far over the
  // budget.
  bool take(std::uint64_t bytes);
  // Throws kLimit if any row did not fit.
  void require_room() const;
  bool has_room() const noexcept { return used_ < limit_; }
  std::uint64_t used() const noexcept { return used_; }

 private:
  [[noreturn]] void refuse(std::string_view how_much) const;

  std::uint64_t limit_;
  std::uint64_t used_ = 0;
  std::uint64_t rows_ = 0;
};

// A map from words to byte strings. The rows are packed into an arena, and take far less memory
// than a map of std::string would.
class WordRows {
 public:
  class Row {
   public:
    explicit Row(char* record) : record_(record) {}
    std::string_view word() const noexcept;
    std::string_view value() const noexcept;

   private:
    friend class WordRows;
    // Points to two 32-bit sizes, followed by the word and then the value.
    mutable char* record_;
  };

  explicit WordRows(TableMemory& memory) : memory_(memory) {}

  std::optional<std::string_view> find(std::string_view word) const;
  // Adds a row or replaces its value. If memory is short it does nothing, and
  // TableMemory::require_room() will throw.
  void put(std::string_view word, std::string_view value);

  // The rows come in no particular order.
  auto begin() const { return rows_.begin(); }
  auto end() const { return rows_.end(); }

 private:
  struct ByWord {
    using is_transparent = void;
    static std::string_view word_of(std::string_view word) { return word; }
    static std::string_view word_of(const Row& row) { return row.word(); }
    std::size_t operator()(const auto& key) const {
      return absl::Hash<std::string_view>()(word_of(key));
    }
    bool operator()(const auto& a, const auto& b) const { return word_of(a) == word_of(b); }
  };

  TableMemory& memory_;
  std::pmr::monotonic_buffer_resource records_;
  absl::flat_hash_set<Row, ByWord, ByWord> rows_;
};

}  // namespace minlex
