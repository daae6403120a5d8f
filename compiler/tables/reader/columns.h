#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "compiler/tables/reader/header.h"

// Chooses the columns of the word, the weight and the value.
namespace minlex::table {

struct Layout {
  // How many columns there are. Between blanks, and in a table of two, a longer row's word takes
  // the cells that are over.
  std::size_t width = 2;
  bool word_takes_rest = false;
  std::size_t word = 0;
  std::optional<std::size_t> weight;
  std::optional<std::size_t> value;
};

// Refuses, naming the option, where the titles and the first rows allow two readings. The outline
// must have a row.
Layout choose_columns(const Outline& outline, const Request& request, const Complaints& complaints);

// For the user, such as: words from column 1 "name", weights from column 3 "count".
std::string describe(const Layout& layout, const Outline& outline);

}  // namespace minlex::table
