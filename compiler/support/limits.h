#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "compiler/input/internal/word_length.h"

namespace minlex {

// Builders index transitions with 31 bits. The file format has no such limit.
inline constexpr std::size_t kMaxTransitions = (std::size_t{1} << 31U) - 1;

[[noreturn]] void throw_too_many_transitions();

// Throws if an automaton's `label` does not stand for a byte. The message starts with `where`.
void require_byte_label(std::uint32_t label, std::string_view where = {});

}  // namespace minlex
