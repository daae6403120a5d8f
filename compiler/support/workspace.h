#pragma once

#include <cstdint>
#include <string>

#include "minlex/dawg.h"

namespace minlex {

// The memory and the disk that a job may use.
struct Workspace {
  // For each word, while its file is written.
  static constexpr std::uint64_t kBytesAWeight = 9;
  static constexpr std::uint64_t kBytesAValue = 36;

  // Each of these falls back on its default when it is 0 or empty.
  static Workspace of(std::uint64_t memory, const std::string& temporary_folder, LayoutKind layout);

  // The most that may be held beside the automaton without being counted.
  std::uint64_t slack() const noexcept { return memory / 16; }

  // What a finished automaton of this size takes.
  static std::uint64_t bytes_to_hold(std::uint64_t states, std::uint64_t transitions) noexcept {
    return (4 * states) + (5 * transitions);
  }
  // What building an automaton of this size and writing its file take at their peak.
  std::uint64_t bytes_for(std::uint64_t states, std::uint64_t transitions) const noexcept;
  // The same with the unsorted builder.
  std::uint64_t bytes_to_change(std::uint64_t states, std::uint64_t transitions) const noexcept;
  // Joining automata of this size in all by their product, if that is no larger.
  static std::uint64_t bytes_to_join(std::uint64_t states, std::uint64_t transitions) noexcept;
  // Refuses if `bytes` are too many, and estimates the need from the share of the words that is
  // built. 0 stands for an unknown share.
  void require(std::uint64_t bytes, double share_built) const;

  // What is left beside tables of this size, which leave some.
  Workspace without(std::uint64_t bytes) const {
    return {memory - bytes, taken + bytes, temporary_folder, layout};
  }
  // Between stages, so that what one has freed does not count against the next.
  void return_freed_memory() const noexcept;

  std::uint64_t memory = UINT64_MAX;
  std::uint64_t taken = 0;  // From the user's budget, by tables that the job holds already.
  std::string temporary_folder;
  LayoutKind layout = LayoutKind::kFast;
};

}  // namespace minlex
