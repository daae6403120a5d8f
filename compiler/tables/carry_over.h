#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "compiler/tables/extras.h"
#include "minlex/compile.h"

// Keeps weights, values and spelling rules when dictionaries are rewritten.
namespace minlex {

// For each of `words`, by id, the sum of its weights in the sources.
std::vector<std::uint64_t> summed_weights(const Dictionary& words,
                                          std::span<const Dictionary> sources);

// The same for values, as views into the sources. A word that has none there gets the empty one.
std::vector<std::string_view> carried_values(const Dictionary& words,
                                             std::span<const Dictionary> sources, Repeats repeats);

// The one source that has spelling rules, or the first of several with the same. Throws if they
// differ, since rules cannot be merged.
const Dictionary* source_of_rules(std::span<const Dictionary> sources);

// Calls its argument with each of some words.
using ForEachWord = std::function<void(const std::function<void(std::string_view)>&)>;

// The rules of `source`, for `words`. A word that `source` has lost, or that is `unwanted`, is
// forbidden where the rules would still accept it as a compound.
SpellingSections rules_for(const Dictionary& words, const Dictionary& source,
                           const ForEachWord& unwanted);

}  // namespace minlex
