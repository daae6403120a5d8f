#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "compiler/tables/word_rows.h"
#include "minlex/compile.h"

namespace minlex {

// Words with values, read from lines of a word, a tab and its value.
class WordValues {
 public:
  WordValues(const std::vector<std::string>& paths, const InputOptions& options, Repeats repeats,
             TableMemory& memory);

  const WordRows& rows() const noexcept { return rows_; }

  // Sets the values of those that `words` has, by id. They are views into this object.
  void assign(std::vector<std::string_view>& values, const Dictionary& words) const;

 private:
  WordRows rows_;
};

// The message starts with `where`.
[[noreturn]] void refuse_two_values(std::string_view word, std::string_view earlier,
                                    std::string_view later, std::string_view where = {});

}  // namespace minlex
