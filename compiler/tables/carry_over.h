#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "compiler/tables/extras.h"
#include "minlex/compile.h"

// Keeps weights, values and spelling rules when dictionaries are rewritten.
namespace minlex {

// Returns the sum of each word's weights in the sources, indexed by its id in `words`.
std::vector<std::uint64_t> summed_weights(const Dictionary& words,
                                          std::span<const Dictionary> sources);

// Returns each word's value, indexed by its id in `words`, as a view into a source. A word that has
// no value in any source gets the empty value. `repeats` decides between values that differ.
std::vector<std::string_view> carried_values(const Dictionary& words,
                                             std::span<const Dictionary> sources, Repeats repeats);

// A sequence of words, as a function that calls its argument with each of them.
using ForEachWord = std::function<void(const std::function<void(std::string_view)>&)>;

// If a source has spelling rules, adjusts its marks to `words` and stores them in `extras`. A word
// that was removed, or that is `unwanted`, is marked as forbidden if the rules would still accept
// it as a compound.
void amend_marks(Extras& extras, const Dictionary& words, std::span<const Dictionary> sources,
                 const ForEachWord& unwanted);

}  // namespace minlex
