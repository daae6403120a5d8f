#pragma once

#include <absl/functional/function_ref.h>

#include <string_view>

#include "minlex/dictionary.h"

namespace minlex {

// Receives a word that only one dictionary has, and returns whether to go on.
using OnDifference = absl::FunctionRef<bool(std::string_view word, bool is_in_first)>;

// Lists in byte order the words that only `first` has, and with `both_ways` also those that only
// `second` has. The dictionaries whose words it lists must be finite. It walks the two automata
// together and remembers the pairs of states that led to no difference, so its time follows the
// automata and the result, and not the words that the two share. Returns false if it was stopped.
bool for_each_difference(const Dictionary& first, const Dictionary& second, bool both_ways,
                         OnDifference use);

}  // namespace minlex
