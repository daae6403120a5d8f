#pragma once

#include <cstdint>
#include <memory_resource>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/records/record_reader.h"
#include "compiler/support/string_map.h"
#include "compiler/tables/word_rows.h"

namespace minlex::records {

// The rows of a job's tables, with their names cut into words. It is held in memory, which counts
// against the job's budget.
class RecordTable {
 public:
  // The number of the word in the token of a name that has no words. Real words count from 1.
  static constexpr std::uint32_t kNoWord = 0;

  struct Row {
    table::FixedPoint weight;
    std::string_view json;
    std::string_view facets;
    std::uint32_t tokens_begin;  // In tokens().
    std::uint32_t tokens_end;
  };

  // Reads the tables, and sorts their rows by decreasing weight. Equal weights keep their order.
  RecordTable(const std::vector<std::string>& paths, const CompileOptions& options,
              const Workspace& workspace);

  const Titles& titles() const noexcept { return titles_; }
  const std::vector<Row>& rows() const noexcept { return rows_; }
  // As in the file, but with the words' numbers in place of their ids.
  const std::vector<std::uint32_t>& tokens() const noexcept { return tokens_; }
  const StringMap<std::uint32_t>& word_numbers() const noexcept { return word_numbers_; }
  std::uint64_t memory_used() const noexcept { return memory_.used(); }

 private:
  void read(RecordReader& reader);
  void add(const Record& record, const table::Diagnostics& diagnostics);
  bool add_name(std::string_view name);
  std::string facets_in(std::string_view json) const;
  std::string_view keep(std::string_view text);

  const CompileOptions& options_;
  TableMemory memory_;
  Titles titles_;
  std::pmr::monotonic_buffer_resource texts_;
  std::vector<Row> rows_;
  std::vector<std::uint32_t> tokens_;
  StringMap<std::uint32_t> word_numbers_;
  std::uint64_t new_word_bytes_ = 0;  // The memory for the words that the current row has added.
  std::uint64_t wordless_rows_ = 0;
  std::uint64_t missing_marks_ = 0;
};

}  // namespace minlex::records
