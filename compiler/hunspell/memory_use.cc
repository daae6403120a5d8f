#include "compiler/hunspell/memory_use.h"

#include <algorithm>

#include "compiler/support/memory_budget.h"

namespace minlex::hunspell {
namespace {

// A stem or an affix, with its text and its entries in the tables that find paradigms.
constexpr std::uint64_t kBytesPerEntry = 160;

std::uint64_t bytes_of(const Description& description) {
  return kBytesPerEntry * (description.stems.size() + description.affixes.affixes.size());
}

// The factors are fitted to Debian's dictionaries, so that the estimate is enough for each of them.
std::uint64_t estimated_need(const Description& description, std::uint64_t entries) {
  const AffixRules& affixes = description.affixes;
  const auto stacks_again = [&](const Affix& affix) {
    return affixes.stacks(affix) && !affix.continuation.empty();
  };
  const bool has_compounds = affixes.flags.any_part != kNoFlag ||
                             affixes.flags.first_part != kNoFlag || !affixes.compound_rules.empty();
  const bool is_deep = std::ranges::count_if(affixes.affixes, stacks_again) > 1000;
  std::uint64_t factor = has_compounds ? 5 : 3;
  if (is_deep) factor *= has_compounds ? 6 : 2;
  return (8 << 20) + (kBytesPerEntry * entries * factor) +
         (entries * affixes.compound_rules.size() * 32);
}

// `in_use` is what the job held when it was stopped. If that is beyond the estimate, the automata
// are of an unusual kind, and nothing shows how large they would become.
[[noreturn]] void refuse_for_memory(std::uint64_t estimate, std::uint64_t in_use,
                                    const Workspace& workspace) {
  const std::string amount = describe_need(workspace.taken + std::max(estimate, 2 * in_use));
  const std::string need =
      estimate > in_use
          ? "may need up to " + amount + ", judging by its stems and rules"
          : "needs more than its stems and rules suggest, perhaps " + amount + " or far more";
  throw Error(ErrorCode::kLimit,
              {"the dictionary's automata do not fit the memory budget of " +
                   describe_size(workspace.memory + workspace.taken) + "; it " + need,
               ", so raise ", RemedySetting::kMemory});
}

}  // namespace

void require_room_to_read(const TextFile& file, const Description& description,
                          const Workspace& workspace) {
  const std::uint64_t entries = description.stems.size() + description.affixes.affixes.size() +
                                static_cast<std::uint64_t>(std::ranges::count(file.text, '\n'));
  const std::uint64_t bytes = file.text.size() + (kBytesPerEntry * entries);
  if (bytes > workspace.memory)
    refuse_for_memory(estimated_need(description, entries), bytes, workspace);
}

MemoryUse::MemoryUse(const Description& description, const Workspace& workspace)
    : workspace_(workspace),
      estimate_(estimated_need(description, bytes_of(description) / kBytesPerEntry)),
      held_(bytes_of(description)) {}

void MemoryUse::add(std::uint64_t bytes) {
  held_ += bytes;
  check();
}

void MemoryUse::set(Task task, std::uint64_t bytes) {
  tasks_[static_cast<std::size_t>(task)] = bytes;
  check();
}

void MemoryUse::check() const {
  const std::uint64_t total = held_ + tasks_[0] + tasks_[1] + tasks_[2];
  if (total > workspace_.memory) refuse_for_memory(estimate_, total, workspace_);
}

}  // namespace minlex::hunspell
