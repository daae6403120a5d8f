#pragma once

#include <string>
#include <vector>

#include "compiler/support/workspace.h"
#include "compiler/tables/word_values.h"
#include "compiler/tables/word_weights.h"

namespace minlex {

// A job's lists, read as words with counts or with values if its options say so. Tables are held
// in memory, and come out of the budget.
struct WordTables {
  WordTables(const std::vector<std::string>& lists, const InputOptions& input, const auto& options,
             const Workspace& workspace)
      : memory(workspace),
        plain_lists(are_tables(options) ? std::vector<std::string>() : lists),
        counted(options.weights ? lists : std::vector<std::string>(), input, memory),
        valued(options.values ? lists : std::vector<std::string>(), input, options.repeats,
               memory) {}

  static bool are_tables(const auto& options) {
    if (!options.weights || !options.values) return options.weights || options.values;
    throw Error(ErrorCode::kInvalidArgument,
                "a list has either weights or values; give the counts with --frequencies, or in "
                "another update");
  }

  TableMemory memory;
  std::vector<std::string> plain_lists;
  WordWeights counted;
  WordValues valued;
};

}  // namespace minlex
