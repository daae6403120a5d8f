#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "minlex/compile.h"

// Keeps weights and values when dictionaries are rewritten.
namespace minlex {

// Returns the sum of each word's weights in the sources, indexed by its id in `words`.
std::vector<std::uint64_t> summed_weights(const Dictionary& words,
                                          std::span<const Dictionary> sources);

// Returns each word's value, indexed by its id in `words`, as a view into a source. A word that has
// no value in any source gets the empty value. `repeats` decides between values that differ.
std::vector<std::string_view> carried_values(const Dictionary& words,
                                             std::span<const Dictionary> sources, Repeats repeats);

}  // namespace minlex
