#pragma once

#include <cassert>
#include <cstdint>
#include <functional>
#include <string>

#include "minlex/dawg.h"

namespace minlex {

// The memory and the disk that a job may use.
struct Workspace {
  // The memory that weights and values take for each word while the file is written.
  static constexpr std::uint64_t kBytesPerWeight = 9;
  static constexpr std::uint64_t kBytesPerValue = 36;

  // A `memory` of 0 and an empty `temporary_folder` select the defaults. Throws kIo if the folder
  // that is named does not exist.
  static Workspace of(std::uint64_t memory, const std::string& temporary_folder, LayoutKind layout);

  // The memory that a job may use for buffers beside the automaton, without counting it against the
  // budget.
  std::uint64_t slack() const noexcept { return memory / 16; }

  // The most memory that a finished automaton of this size takes.
  static std::uint64_t bytes_to_hold(std::uint64_t states, std::uint64_t transitions) noexcept {
    return (6 * states) + (5 * transitions);
  }
  // The peak memory for building an automaton of this size and writing its file.
  std::uint64_t bytes_for(std::uint64_t states, std::uint64_t transitions) const noexcept;
  // Like bytes_for(), when the unsorted builder is used.
  std::uint64_t bytes_to_change(std::uint64_t states, std::uint64_t transitions) const noexcept;
  // The peak memory for the product of automata that have this size together, provided that the
  // product is no larger than they are.
  static std::uint64_t bytes_to_join(std::uint64_t states, std::uint64_t transitions) noexcept;
  // Throws kLimit if `bytes` exceed the budget. The message estimates the whole need from
  // `share_built`, the fraction of the words built so far, which is 0 if it is not known.
  void require(std::uint64_t bytes, double share_built) const;

  // Returns the workspace that remains beside tables of this size, which must be less than
  // `memory`.
  Workspace without(std::uint64_t bytes) const {
    assert(bytes < memory);
    return {memory - bytes, taken + bytes, temporary_folder, layout, threads};
  }
  // Runs two independent tasks, at the same time if there are threads for that.
  void run_both(const std::function<void()>& first, const std::function<void()>& second) const;

  // Returns freed heap memory to the system. Call it between stages, so that what one stage has
  // freed does not count against the next.
  void return_freed_memory() const noexcept;

  std::uint64_t memory = UINT64_MAX;
  std::uint64_t taken = 0;  // The part of the user's budget that the job's tables already hold.
  std::string temporary_folder;
  LayoutKind layout = LayoutKind::kFast;
  unsigned threads = 1;  // The most that writing a file may use. 0 means one for each core.
  // Makes the compact layout several times as fast, and somewhat larger.
  bool writes_quickly = false;
};

}  // namespace minlex
