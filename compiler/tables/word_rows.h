#pragma once

#include <absl/container/flat_hash_set.h>

#include <cstddef>
#include <cstdint>
#include <memory_resource>
#include <optional>
#include <string_view>

#include "compiler/support/workspace.h"

namespace minlex {

// What a job's tables take of its memory. Once they are too large it goes on counting for a
// while, so that the refusal can say what would do.
class TableMemory {
 public:
  explicit TableMemory(const Workspace& workspace) : limit_(workspace.memory) {}

  // Whether there is room for another row.
  bool take(std::uint64_t bytes);
  // Throws if a row had none.
  void require_room() const;
  std::uint64_t used() const noexcept { return used_; }

 private:
  [[noreturn]] void refuse(std::string_view how_much) const;

  std::uint64_t limit_;
  std::uint64_t used_ = 0;
  std::uint64_t rows_ = 0;
};

// Words with a byte string each, packed into far less room than a map of strings takes.
class WordRows {
 public:
  class Row {
   public:
    explicit Row(char* record) : record_(record) {}
    std::string_view word() const noexcept;
    std::string_view value() const noexcept;

   private:
    friend class WordRows;
    // Two sizes of 32 bits, the word and the value.
    mutable char* record_;
  };

  explicit WordRows(TableMemory& memory) : memory_(memory) {}

  std::optional<std::string_view> find(std::string_view word) const;
  // Adds or replaces. Without room it does neither, and TableMemory::require_room() will throw.
  void put(std::string_view word, std::string_view value);

  // In no order.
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
