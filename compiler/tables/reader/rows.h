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

// A row that is wider is refused.
inline constexpr std::size_t kMostColumns = 16384;

struct Dialect {
  Format format = Format::kColumns;
  char separator = '\t';  // A space stands for any run of spaces and tabs.
  bool has_quotes = true;
  // In tables of counts, punctuation is often a word, so a quote that opens no cell is kept.
  bool keeps_stray_quotes = false;
  std::string comments;  // What the lines to skip start with, if any.
};

struct Row {
  bool has_number() const;

  Cells cells;  // Without their quotes. Empty ones at the end are dropped, but for a pair's value.
  Cells keys;   // One for each cell, if it is a JSON object.
  std::string_view text;  // Its first line.
  std::uint64_t line = 0;
  bool follows_blank = false;
  bool is_too_wide = false;
  Message fault;  // What is wrong with it, and the remedy.
};

// Whole lines, and the number of the first.
struct Lines {
  std::string_view text;
  std::uint64_t number = 1;
};

// Takes the next row off `lines`, past blank lines and comments. False if there is none.
bool take_row(Lines& lines, const Dialect& dialect, Row& row);

// The first rows, from which the table's shape is inferred.
std::vector<Row> sample_rows(Lines lines, const Dialect& dialect);

}  // namespace minlex::table
