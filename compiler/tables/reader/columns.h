#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "compiler/tables/reader/header.h"

// Chooses the columns of the word, the weight and the value. A column that the user names comes
// first, then one with a usual title, and otherwise the contents of the sampled rows decide.
namespace minlex::table {

struct Layout {
  // The number of columns. If `word_takes_rest` is set, the surplus cells of a longer row belong to
  // its word. That can happen when blanks separate the columns, and in a table of two columns.
  std::size_t width = 2;
  bool word_takes_rest = false;
  std::size_t word = 0;
  std::optional<std::size_t> weight;
  std::optional<std::size_t> value;
};

// Throws if the titles and the first rows allow two readings, and names the option that would
// settle it. The outline's sample must not be empty.
Layout choose_columns(const Outline& outline, const Request& request,
                      const Diagnostics& diagnostics);

// Describes the layout for the user, as in: words from column 1 "name", weights from column 3
// "count".
std::string describe(const Layout& layout, const Outline& outline);

}  // namespace minlex::table
