#pragma once

#include <cstdint>
#include <string_view>

namespace minlex {

// Adds `more` to `sum`, the weight of `word`. Throws kLimit if the result does not fit 64 bits.
void add_weight(std::uint64_t& sum, std::uint64_t more, std::string_view word);

}  // namespace minlex
