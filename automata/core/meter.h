#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "minlex/automata/automaton.h"

// Holding a construction to its limits.
namespace minlex::automata {

[[noreturn]] void throw_over_limit(const Limits& limits, std::string_view job,
                                   std::uint64_t states);

// Takes the totals so far. `job` starts the error's message.
inline void check_size(const Limits& limits, std::string_view job, std::uint64_t states,
                       std::uint64_t bytes) {
  if (states > limits.max_states || states >= kNone || bytes > limits.max_bytes) [[unlikely]]
    throw_over_limit(limits, job, states);
}

inline void spend(const Limits& limits, std::uint64_t steps) {
  if (limits.work != nullptr) limits.work->spend(steps);
}

template <typename... T>
std::size_t bytes_of(const std::vector<T>&... vectors) noexcept {
  return ((vectors.size() * sizeof(T)) + ...);
}

}  // namespace minlex::automata
