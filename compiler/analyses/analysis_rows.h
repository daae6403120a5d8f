#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "compiler/tables/reader/request.h"
#include "compiler/tables/reader/text_window.h"

namespace minlex {

// Reads a table of forms, lemmas and tags, as docs/analyses.md describes.
class AnalysisRows {
 public:
  // The texts are trimmed and in NFC, and are valid until the next row is read.
  struct Entry {
    std::string_view form;
    std::string_view lemma;
    std::string_view tags;
  };

  // Infers the separator and the columns, and reports them as a note. `options` must outlive it.
  AnalysisRows(const std::string& path, const CompileOptions& options);

  // Returns nothing at the end of the table.
  std::optional<Entry> next();

 private:
  void choose_separator();
  void choose_columns(const CompileOptions& options);
  std::string_view cell(std::size_t role);

  table::TextWindow window_;
  table::Diagnostics diagnostics_;
  table::Dialect dialect_;
  table::Row row_;
  std::array<std::size_t, 3> columns_{0, 1, 2};  // Of the form, the lemma and the tags.
  std::size_t width_ = 3;
  std::array<std::string, 3> scratch_;
};

}  // namespace minlex
