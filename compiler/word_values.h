#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "compiler/memory_budget.h"
#include "compiler/string_map.h"
#include "minlex/compile.h"

namespace minlex {

// Words with values, read from lines of a word, a tab and its value.
class WordValues {
 public:
  WordValues(const std::vector<std::string>& paths, const InputOptions& options, Repeats repeats,
             MemoryBudget& memory);

  const StringMap<std::string>& values() const noexcept { return values_; }

  // Sets the values of those that `words` has, by id. They are views into this object.
  void assign(std::vector<std::string_view>& values, const Dictionary& words) const;

 private:
  StringMap<std::string> values_;
};

// Whether a word's `later` value takes the place of its `earlier` one. Throws if that is refused.
bool replaces(Repeats repeats, std::string_view word, std::string_view earlier,
              std::string_view later);

}  // namespace minlex
