#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>

#include "compiler/hunspell/affix_file.h"
#include "compiler/input/internal/text_file.h"
#include "compiler/support/workspace.h"

namespace minlex::hunspell {

// Throws kLimit unless the file's entries fit the workspace, beside those that have been read.
void require_room_to_read(const TextFile& file, const Description& description,
                          const Workspace& workspace);

// Keeps the tasks that build a dictionary's automata within the workspace. How large an
// automaton is shows only once it is built, so a refusal estimates the need from the stems and the
// rules.
class MemoryUse {
 public:
  enum class Task : std::uint8_t { kForms, kCompounds, kStems };

  MemoryUse(const Description& description, const Workspace& workspace);

  // Adds memory that stays in use.
  void add(std::uint64_t bytes);
  // Records what a task holds now, or is about to. The tasks may call this at the same time.
  void set(Task task, std::uint64_t bytes);
  void set_idle(Task task) noexcept { tasks_[static_cast<std::size_t>(task)] = 0; }
  // Whether the budget leaves room to run the tasks at the same time. A small one does not, as each
  // thread's heap keeps freed pages of its own.
  bool is_ample() const noexcept {
    return workspace_.memory >= std::max<std::uint64_t>(2 * estimate_, 256 << 20);
  }

 private:
  void check() const;

  const Workspace& workspace_;
  std::uint64_t estimate_;
  std::atomic<std::uint64_t> held_;
  std::array<std::atomic<std::uint64_t>, 3> tasks_{};
};

}  // namespace minlex::hunspell
