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

// Calls its argument with each of some words.
using ForEachWord = std::function<void(const std::function<void(std::string_view)>&)>;

// Fits the spelling marks of the sources, if they have rules, to `words`. A word that was lost, or
// that is `unwanted`, is forbidden where the rules would still accept it as a compound.
void amend_marks(Extras& extras, const Dictionary& words, std::span<const Dictionary> sources,
                 const ForEachWord& unwanted);

}  // namespace minlex
