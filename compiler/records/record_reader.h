#pragma once

#include <cstdint>
#include <functional>
#include <set>
#include <string>
#include <string_view>

#include "compiler/records/table_head.h"
#include "compiler/tables/reader/number.h"
#include "compiler/tables/reader/text_window.h"

namespace minlex::records {

// Whether a cell is what R, MySQL or PostgreSQL write for a missing value.
inline bool marks_missing_value(std::string_view cell) noexcept {
  return cell == "NA" || cell == "NULL" || cell == "\\N";
}

struct Record {
  std::string json;  // In the form that runtime/internal/record_text.h reads.
  table::FixedPoint weight = 0;
  std::uint64_t line = 0;
};

// Reads a CSV, TSV or JSON Lines table, and gives each row as a JSON object. A cell of CSV or TSV
// becomes a string. Errors name the file and the line.
class RecordReader {
 public:
  // Reads the head of the table. `options` must outlive the reader.
  RecordReader(const std::string& path, const CompileOptions& options);

  const Titles& titles() const noexcept { return head_.named; }
  const table::Diagnostics& diagnostics() const noexcept { return diagnostics_; }

  // Returns false after the last row.
  bool next(Record& record);

 private:
  [[noreturn]] void refuse(const Remedy& remedy) const;
  bool has_role(const std::string& title) const;
  void check_width();
  void write_cells(std::string& json) const;
  void write_members(std::string& json);
  void write_list(const std::string& title, std::string_view written, std::string& json) const;
  table::FixedPoint weight_of(std::string_view json);
  void finish();

  table::TextWindow window_;
  table::Diagnostics diagnostics_;
  TableHead head_;
  table::Row row_;
  table::NumberStyle style_;
  std::set<std::string> unseen_keys_;  // The named ones that no JSON row has had so far.
  bool has_short_rows_ = false;
  std::uint64_t total_line_ = 0;  // That of the latest row if it looks like a sum, and otherwise 0.
  std::uint64_t unweighted_ = 0;
  std::uint64_t first_unweighted_line_ = 0;
};

}  // namespace minlex::records
