#include "compiler/support/workspace.h"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <filesystem>

#include "base/system/internal/control_groups.h"
#include "base/system/internal/job_memory.h"
#include "base/system/internal/threads.h"
#include "compiler/support/memory_budget.h"

namespace minlex {
namespace {

// file-hierarchy(7) keeps /var/tmp for large files, as /tmp is often in memory.
std::string usual_temporary_folder() {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing here sets a variable.
  const char* const variable = std::getenv("TMPDIR");
  if (variable != nullptr && *variable != '\0') return variable;
  return ::access("/var/tmp", W_OK | X_OK) == 0 ? "/var/tmp" : "/tmp";
}

std::uint64_t default_memory() {
  std::uint64_t bytes = std::min(own_control_groups().memory,
                                 static_cast<std::uint64_t>(::sysconf(_SC_PHYS_PAGES)) *
                                     static_cast<std::uint64_t>(::sysconf(_SC_PAGESIZE)));
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; ::getrlimit(resource, &limit) == 0)
      bytes = std::min<std::uint64_t>(bytes, limit.rlim_cur);
  }
  return bytes / 2;
}

}  // namespace

Workspace Workspace::of(std::uint64_t memory, const std::string& temporary_folder,
                        LayoutKind layout) {
  if (std::error_code ignored;
      !temporary_folder.empty() && !std::filesystem::is_directory(temporary_folder, ignored)) {
    throw Error(ErrorCode::kIo, {printable(temporary_folder) + ": no such folder",
                                 "; name another with ", RemedySetting::kTemporaryFolder});
  }
  return {memory != 0 ? memory : default_memory(), 0,
          temporary_folder.empty() ? usual_temporary_folder() : temporary_folder, layout, 0};
}

// The peak is the state table and the writer's arrays, which are larger than the builder's
// register.
std::uint64_t Workspace::bytes_for(std::uint64_t states, std::uint64_t transitions) const noexcept {
  const std::uint64_t table = bytes_to_hold(states, transitions);
  switch (layout) {
    case LayoutKind::kFast:
      return table + (15 * states) + (transitions / 2);
    case LayoutKind::kCompact:
      return table + (21 * states) + (12 * std::min<std::uint64_t>(transitions, 8'000'000));
  }
  return table;
}

std::uint64_t Workspace::bytes_to_change(std::uint64_t states,
                                         std::uint64_t transitions) const noexcept {
  return std::max((37 * states) + (15 * transitions), bytes_for(states, transitions));
}

// A seventh of this is for the holes that growing arrays leave in the heap.
std::uint64_t Workspace::bytes_to_join(std::uint64_t states, std::uint64_t transitions) noexcept {
  return (56 * states) + (56 * transitions);
}

void Workspace::run_both(const std::function<void()>& first,
                         const std::function<void()>& second) const {
  for_each_index<int>(2, threads != 0 ? threads : usable_cores(),
                      [&](std::size_t task, int& /*scratch*/) { task == 0 ? first() : second(); });
}

void Workspace::return_freed_memory() const noexcept {
  // Little free memory is not worth returning: a small job is faster if it reuses the same pages.
  release_freed_blocks(slack() / 2);
#ifdef __GLIBC__
  const auto heap = ::mallinfo2();
  if (heap.fordblks > slack() / 2) ::malloc_trim(0);
#endif
}

void Workspace::require(std::uint64_t bytes, double share_built) const {
  if (bytes <= memory) return;
  std::string need = (share_built == 0 ? "well over " : "about ") + describe_need(taken + bytes);
  if (share_built > 0 && share_built < 1) {
    // An automaton grows a little more slowly than its words, but unevenly.
    const double growth = 1.25 * static_cast<double>(bytes) / share_built;
    need = fmt::format("about {}, judging by the first {:.0f}% of the words",
                       describe_need(taken + static_cast<std::uint64_t>(growth)),
                       std::ceil(100 * share_built));
  }
  throw Error(
      ErrorCode::kLimit,
      {fmt::format("the automaton does not fit the memory budget of {}; it needs {}",
                   describe_size(memory + taken), need),
       ", so raise ", RemedySetting::kMemory, ", or keep the words in several dictionaries"});
}

}  // namespace minlex
