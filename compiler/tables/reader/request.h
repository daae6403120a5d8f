#pragma once

#include <string>

#include "compiler/input/internal/lines.h"
#include "minlex/compile.h"

namespace minlex::table {

// What a job wants of a table.
struct Request {
  InputOptions input;
  bool weights = false;
  bool values = false;
  Columns columns;  // As the user named them. Each name is of a wanted column.
  // The word's column was named for other tables, so this one is read by it only if it has that
  // title.
  bool may_lack_word_column = false;
  WarningCallback on_warning;
  Vocabulary vocabulary = library_term;
};

inline Setting option_that_names(std::string_view name, const Columns& columns) {
  if (name == columns.word) return Setting::kWordColumn;
  return name == columns.weight ? Setting::kWeightColumn : Setting::kValueColumn;
}

// What the column that `option` names holds.
inline std::string_view content_of(Setting option) {
  if (option == Setting::kWordColumn) return "word";
  return option == Setting::kWeightColumn ? "weight" : "value";
}

// Reports on one file.
struct Complaints {
  [[noreturn]] void refuse(std::uint64_t line, const Message& message) const {
    throw_at_line(file_name, line, message);
  }
  void warn(std::uint64_t line, const Message& message) const {
    if (on_warning) on_warning(at_line(file_name, line, message).in(vocabulary));
  }

  std::string file_name;
  WarningCallback on_warning;
  Vocabulary vocabulary = library_term;
};

}  // namespace minlex::table
