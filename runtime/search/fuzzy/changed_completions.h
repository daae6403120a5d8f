#pragma once

#include <functional>
#include <string>
#include <vector>

#include "minlex/fuzzy.h"

namespace minlex {

// The words that start with `prefix`, or only that word itself.
struct CompletionRoot {
  std::string prefix;
  bool is_alone = false;
};

// Completes in a changed dictionary with weights. `roots` are disjoint, and hold the words that
// complete the query. `of_file` is the same query on the dictionary's file.
std::vector<Completion> complete_changed(
    const Dictionary& dictionary, const std::vector<CompletionRoot>& roots,
    const CompleteOptions& options,
    const std::function<std::vector<Completion>(const CompleteOptions&)>& of_file);

}  // namespace minlex
