#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// Cuts a table's text into rows and cells.
#include "minlex/remedy.h"

namespace minlex::table {

using Cells = std::vector<std::string>;

enum class Format : std::uint8_t {
  kColumns,    // CSV or TSV, as RFC 4180 has it, or columns between blanks.
  kPairs,      // A word, a tab, and the rest of the line.
  kJsonLines,  // An object or an array on each line.
};

// A row with more columns than this is refused.
inline constexpr std::size_t kMostColumns = 16384;

struct Dialect {
  Format format = Format::kColumns;
  char separator = '\t';  // A space stands for any run of spaces and tabs.
  bool has_quotes = true;
  // Whether a quote that is never closed is an ordinary character. In tables of counts, punctuation
  // is often a word.
  bool keeps_stray_quotes = false;
  std::string comments;  // The prefix of comment lines, or empty if there are none.
};

struct Row {
  bool has_number() const;

  // The cells, without their quotes. Empty cells at the end are dropped, except for the value of a
  // pair.
  Cells cells;
  Cells keys;  // The key of each cell, if the row is a JSON object.
  // Each value as it is written, if the row is JSON.
  std::vector<std::string_view> json_values;
  std::size_t width = 0;  // With Format::kColumns, the number of cells before any were dropped.
  std::string_view text;  // The row's first line.
  std::uint64_t line = 0;
  bool follows_blank = false;
  bool is_too_wide = false;
  ErrorMessage fault;  // What is wrong with the row and how to mend it, or empty.
};

// Whole lines, and the number of the first.
struct Lines {
  std::string_view text;
  std::uint64_t number = 1;
};

// Takes the next row off `lines`, skipping blank lines and comments. Returns false if there is
// none.
bool take_row(Lines& lines, const Dialect& dialect, Row& row);

// Returns the first rows, from which the table's shape is inferred.
std::vector<Row> sample_rows(Lines lines, const Dialect& dialect);

}  // namespace minlex::table
