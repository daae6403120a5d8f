#pragma once

#include <string>

#include "compiler/input/internal/lines.h"
#include "minlex/compile.h"

namespace minlex::table {

// What a job wants to read from a table, and how.
struct Request {
  InputOptions input;
  bool weights = false;
  bool values = false;
  Columns columns;  // As the user named them. Only columns that are to be read have names.
  // Set if the name of the word's column was meant for other tables. It is then used only if this
  // table has that title.
  bool may_lack_word_column = false;
  WarningCallback on_warning;
  RemedyVocabulary vocabulary = library_term;
};

inline RemedySetting option_that_names(std::string_view name, const Columns& columns) {
  if (name == columns.word) return RemedySetting::kWordColumn;
  return name == columns.weight ? RemedySetting::kWeightColumn : RemedySetting::kValueColumn;
}

// Returns "word", "weight" or "value", for the column that `option` names.
inline std::string_view content_of(RemedySetting option) {
  if (option == RemedySetting::kWordColumn) return "word";
  return option == RemedySetting::kWeightColumn ? "weight" : "value";
}

// Reports errors and warnings about the lines of one file.
struct Diagnostics {
  [[noreturn]] void refuse(std::uint64_t line, const ErrorMessage& message) const {
    throw_at_line(file_name, line, message);
  }
  void warn(std::uint64_t line, const ErrorMessage& message) const {
    if (on_warning) on_warning(at_line(file_name, line, message).in(vocabulary));
  }

  std::string file_name;
  WarningCallback on_warning;
  RemedyVocabulary vocabulary = library_term;
};

}  // namespace minlex::table
