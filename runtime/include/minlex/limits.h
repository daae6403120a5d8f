#pragma once

#include <cstddef>

namespace minlex {

// No dictionary holds a longer word. The builders refuse one; queries do not find one.
inline constexpr std::size_t kMaxWordBytes = 65535;

}  // namespace minlex
