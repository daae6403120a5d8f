#include "compiler/layout/fast_writer.h"

#include <cassert>
#include <utility>

#include "base/system/internal/job_memory.h"
#include "compiler/dawg/word_counts.h"
#include "compiler/layout/base_allocator.h"
#include "compiler/layout/tails.h"

namespace minlex {
namespace {

using detail::StateTable;

// The positions of the states in the double array.
struct Placement {
  // For each state, the unit of an arc into it. Its label field holds the state's own first label,
  // which the guide needs.
  JobVector<std::uint64_t> entries;
  std::size_t unit_count = 0;
};

// Gives each state a base. A state is hot if many words pass through it for each arc that it has.
// Hot states are placed first, so that they share cache lines. Among the hot states and among the
// rest, reverse canonical order keeps a state near its descendants.
Placement place_states(const StateTable& states, const WordCounts& words) {
  const std::uint64_t hot_words_per_arc = words.empty() ? 0 : words.total() / states.size() * 4;
  BaseAllocator allocator;
  // Until a state is placed, its entry counts the paths that reach it.
  JobVector<std::uint64_t> entries(states.size());
  std::vector<bool> is_placed(states.size());
  const auto place = [&](StateId state, const StoredState& view) {
    entries[state] = view.transitions.empty()
                         ? format::make_unit(0, view.is_final, 0)
                         : format::make_unit(allocator.allocate(view.as_view().transitions),
                                             view.is_final, view.transitions.front().label);
  };
  const bool has_counts = words.is_countable();
  if (has_counts) entries.back() = 1;
  for (auto state = static_cast<StateId>(states.size()); has_counts && state-- > 0;) {
    const StoredState view = states.view(state);
    const std::uint64_t paths = entries[state];
    for (const Transition& transition : view.transitions) entries[transition.target] += paths;
    if (paths * words[state] > hot_words_per_arc * view.transitions.size()) {
      place(state, view);
      is_placed[state] = true;
    }
  }
  for (auto state = static_cast<StateId>(states.size()); state-- > 0;) {
    if (!is_placed[state]) place(state, states.view(state));
  }
  return {std::move(entries), allocator.unit_count()};
}

// Writes the units and the guide. `tails` has an entry for each transition, or is empty.
template <typename Unit>
void write_arcs(const StateTable& states, const Placement& placement,
                std::span<const std::uint32_t> tails, FileImage& file) {
  assert(tails.empty() || tails.size() == states.transition_count());
  std::byte* units = file.section(format::kUnitsSection);
  std::byte* guide = file.section(format::kGuideSection);
  const auto write = [&](std::size_t index, std::uint64_t entry, std::uint8_t label, int gap) {
    assert(index < placement.unit_count);
    store_element(units, index, static_cast<Unit>((entry & ~std::uint64_t{0xFF}) | label));
    store_element(
        guide, index,
        format::GuideEntry{static_cast<std::uint8_t>(entry), static_cast<std::uint8_t>(gap)});
  };
  write(0, placement.entries.empty() ? 0 : placement.entries.back(), format::kRootLabel, 0);
  std::size_t written = 0;
  for (StateId state = 0; state < states.size(); ++state) {
    const std::size_t base = placement.entries[state] >> detail::kBaseShift;
    const auto transitions = states.view(state).transitions;
    for (std::size_t i = 0; i < transitions.size(); ++i) {
      const std::uint8_t label = transitions[i].label;
      const std::uint8_t next_label = transitions[std::min(i + 1, transitions.size() - 1)].label;
      const std::uint64_t tail = tails.empty() ? 0 : tails[written++];
      write(base + label,
            placement.entries[transitions[i].target] | (tail << format::kTailSizeShift), label,
            next_label - label);
    }
    file.touched(transitions.size() * (sizeof(Unit) + sizeof(format::GuideEntry)));
  }
}

template <typename Rank>
void write_ranks(const StateTable& states, const Placement& placement, const WordCounts& words,
                 FileImage& file) {
  std::byte* ranks = file.section(format::kRanksSection);
  for (StateId state = 0; state < states.size(); ++state) {
    const std::size_t base = placement.entries[state] >> detail::kBaseShift;
    const StoredState view = states.view(state);
    std::uint64_t rank = view.is_final ? 1 : 0;
    for (const Transition& transition : view.transitions) {
      store_element(ranks, base + transition.label, static_cast<Rank>(rank));
      rank += words[transition.target];
    }
    file.touched(view.transitions.size() * sizeof(Rank));
  }
}

// Creates the file and fills its sections. `skeleton` is null for the layout without tails, and
// otherwise `states` must be the skeleton's states.
FileImage write_units(format::Header header, const StateTable& states, const Skeleton* skeleton,
                      const Placement& placement, WordCounts words, const WriteOptions& options,
                      const Workspace& workspace) {
  assert(skeleton == nullptr || &states == &skeleton->states);
  if (!options.ids) words = {};
  header.layout = skeleton != nullptr ? format::kChainedLayout : format::kFastLayout;
  const bool wide_units =
      skeleton != nullptr || options.wide_units || placement.unit_count > format::kMaxNarrowUnits;
  const bool wide_ranks = header.words > UINT32_MAX;
  std::vector<FileImage::SectionPlan> sections{
      {format::kUnitsSection, wide_units ? 8U : 4U, placement.unit_count},
      {format::kGuideSection, sizeof(format::GuideEntry), placement.unit_count}};
  if (options.ids) {
    sections.push_back({format::kRanksSection, wide_ranks ? 8U : 4U, placement.unit_count});
  }
  if (skeleton != nullptr)
    sections.push_back(
        {format::kTextSection, 1, skeleton->text.size() + (2 * format::kTailMargin)});

  FileImage file(header, sections, workspace);
  std::span<const std::uint32_t> tails;
  if (skeleton != nullptr) {
    tails = skeleton->tails;
    std::ranges::copy(std::as_bytes(std::span(skeleton->text)),
                      file.section(format::kTextSection) + format::kTailMargin);
  }
  (wide_units ? write_arcs<std::uint64_t> : write_arcs<std::uint32_t>)(states, placement, tails,
                                                                       file);
  if (options.ids) {
    (wide_ranks ? write_ranks<std::uint64_t> : write_ranks<std::uint32_t>)(states, placement, words,
                                                                           file);
  }
  return file;
}

// Returns nothing if the automaton is too large for the layout with tails.
std::optional<FileImage> write_with_tails(const format::Header& header, Skeleton skeleton,
                                          const WriteOptions& options, const Workspace& workspace) {
  WordCounts words;
  Placement placement;
  bool does_text_fit = false;
  workspace.run_both([&] { does_text_fit = share_tails(skeleton); },
                     [&] {
                       words = WordCounts(skeleton.states);
                       placement = place_states(skeleton.states, words);
                     });
  if (!does_text_fit || placement.unit_count > format::kMaxChainedUnits) return std::nullopt;
  const std::vector<ShortcutUnit> shortcuts =
      add_shortcut_units(skeleton, placement.entries, words);
  FileImage file = write_units(header, skeleton.states, &skeleton, placement, std::move(words),
                               options, workspace);
  std::byte* const units = file.section(format::kUnitsSection);
  for (const ShortcutUnit& shortcut : shortcuts) {
    store_element(units, shortcut.index, shortcut.unit);
    file.touched(256);
  }
  return file;
}

}  // namespace

FileImage write_fast_layout(format::Header header, const StateTable& states, WordCounts words,
                            const WriteOptions& options, const Workspace& workspace) {
  std::optional<TailStates> tails;
  if (options.tails.value_or(!options.wide_units))
    tails = options.tails ? TailStates(states) : TailStates::if_they_pay(states, words);
  if (tails) {
    words = {};
    if (auto file = write_with_tails(header, cut_tails(states, *tails), options, workspace))
      return std::move(*file);
    words = WordCounts(states);
  }
  const Placement placement = place_states(states, words);
  return write_units(header, states, nullptr, placement, std::move(words), options, workspace);
}

}  // namespace minlex
