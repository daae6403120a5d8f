#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "compiler/tables/word_rows.h"
#include "minlex/compile.h"

namespace minlex {

// Words with values, read from tables.
class WordValues {
 public:
  WordValues(Repeats repeats, TableMemory& memory) : repeats_(repeats), rows_(memory) {}

  void add(std::string_view word, std::string_view value);

  const WordRows& rows() const noexcept { return rows_; }

  // Stores the value of each word that is in `words` in `values`, which is indexed by id. The
  // values are views into this object.
  void assign(std::vector<std::string_view>& values, const Dictionary& words) const;

 private:
  Repeats repeats_;
  WordRows rows_;
};

// Throws the error for a word with two different values. The message starts with `where`.
[[noreturn]] void refuse_two_values(std::string_view word, std::string_view earlier,
                                    std::string_view later, std::string_view where = {});

}  // namespace minlex
