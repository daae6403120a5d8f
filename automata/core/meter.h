#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "minlex/automata/automaton.h"

// Helpers that enforce a construction's Limits.
namespace minlex::automata {

[[noreturn]] void throw_over_limit(const Limits& limits, std::string_view job,
                                   std::uint64_t states);

// Throws kLimit if `states` or `bytes`, which are the construction's totals so far, exceed the
// limits. `job` is the subject of the error's message, such as "determinizing".
inline void check_size(const Limits& limits, std::string_view job, std::uint64_t states,
                       std::uint64_t bytes) {
  if (states > limits.max_states || states >= kNone || bytes > limits.max_bytes) [[unlikely]]
    throw_over_limit(limits, job, states);
}

// Charges `steps` to the work budget, if there is one.
inline void spend(const Limits& limits, std::uint64_t steps) {
  if (limits.work != nullptr) limits.work->spend(steps);
}

template <typename... T>
std::size_t bytes_of(const std::vector<T>&... vectors) noexcept {
  return ((vectors.size() * sizeof(T)) + ...);
}

}  // namespace minlex::automata
