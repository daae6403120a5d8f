#include "compiler/layout/fast_writer.h"

#include <utility>

#include "compiler/dawg/word_counts.h"
#include "compiler/layout/base_allocator.h"
#include "compiler/layout/file_image.h"

namespace minlex {
namespace {

using detail::StateTable;

// Where the states go.
struct Placement {
  // For each state, the unit of an arc into it, with the state's first label as the label.
  std::vector<std::uint64_t> entries;
  std::size_t unit_count = 0;
};

// Hot states, which many words pass for each arc they have, go first and so share cache lines.
// Within either group, reverse canonical order keeps a state near the ones below it.
Placement place_states(const StateTable& states, const std::vector<std::uint64_t>& words) {
  const std::uint64_t hot_words_per_arc = words.empty() ? 0 : words.back() / words.size() * 4;
  BaseAllocator allocator;
  // Until a state is placed, its entry counts the paths that reach it.
  std::vector<std::uint64_t> entries(states.size());
  std::vector<bool> is_placed(states.size());
  const auto place = [&](StateId state, const StateView& view) {
    entries[state] = view.transitions.empty()
                         ? format::make_unit(0, view.is_final, 0)
                         : format::make_unit(allocator.allocate(view.transitions), view.is_final,
                                             view.transitions.front().label);
  };
  const bool has_counts = !words.empty() && words.back() != kUncountable;
  if (has_counts) entries.back() = 1;
  for (auto state = static_cast<StateId>(states.size()); has_counts && state-- > 0;) {
    const StateView view = states.view(state);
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

template <typename Unit>
void write_arcs(const StateTable& states, const Placement& placement, FileImage& file) {
  std::byte* units = file.section(format::kUnitsSection);
  std::byte* guide = file.section(format::kGuideSection);
  const auto write = [&](std::size_t index, std::uint64_t entry, std::uint8_t label, int gap) {
    store(units, index, static_cast<Unit>((entry & ~std::uint64_t{0xFF}) | label));
    store(guide, index,
          format::GuideEntry{static_cast<std::uint8_t>(entry), static_cast<std::uint8_t>(gap)});
  };
  write(0, placement.entries.empty() ? 0 : placement.entries.back(), format::kRootLabel, 0);
  for (StateId state = 0; state < states.size(); ++state) {
    const std::size_t base = placement.entries[state] >> detail::kBaseShift;
    const auto transitions = states.view(state).transitions;
    for (std::size_t i = 0; i < transitions.size(); ++i) {
      const std::uint8_t label = transitions[i].label;
      const std::uint8_t next_label = transitions[std::min(i + 1, transitions.size() - 1)].label;
      write(base + label, placement.entries[transitions[i].target], label, next_label - label);
    }
  }
}

template <typename Rank>
void write_ranks(const StateTable& states, const Placement& placement,
                 const std::vector<std::uint64_t>& words, std::byte* ranks) {
  for (StateId state = 0; state < states.size(); ++state) {
    const std::size_t base = placement.entries[state] >> detail::kBaseShift;
    const StateView view = states.view(state);
    std::uint64_t rank = view.is_final ? 1 : 0;
    for (const Transition& transition : view.transitions) {
      store(ranks, base + transition.label, static_cast<Rank>(rank));
      rank += words[transition.target];
    }
  }
}

}  // namespace

std::vector<std::byte> write_fast_layout(const StateTable& states, const WriteOptions& options) {
  std::vector<std::uint64_t> words = count_words(states);
  format::Header header{};
  header.flags = options.nfc_text ? format::kNfcTextFlag : 0;
  header.words = words.empty() ? 0 : words.back();
  if (header.words == kUncountable && options.ids) {
    throw Error(ErrorCode::kUnsupported,
                "the words are infinitely many, or 2^64 and more, so they cannot have ids; leave "
                "out --ids, or pass --no-ids when combining");
  }
  if (header.words == kUncountable && has_cycle(states)) header.flags |= format::kInfiniteFlag;
  header.states = states.size();
  header.transitions = states.transition_count();
  header.layout = format::kFastLayout;

  const Placement placement = place_states(states, words);
  if (!options.ids) words = std::vector<std::uint64_t>();
  const bool wide_units = options.wide_units || placement.unit_count > format::kMaxNarrowUnits;
  const bool wide_ranks = header.words > UINT32_MAX;
  std::vector<FileImage::SectionPlan> sections{
      {format::kUnitsSection, wide_units ? 8U : 4U, placement.unit_count},
      {format::kGuideSection, sizeof(format::GuideEntry), placement.unit_count}};
  if (options.ids) {
    sections.push_back({format::kRanksSection, wide_ranks ? 8U : 4U, placement.unit_count});
  }

  FileImage file(header, sections);
  (wide_units ? write_arcs<std::uint64_t> : write_arcs<std::uint32_t>)(states, placement, file);
  if (options.ids) {
    (wide_ranks ? write_ranks<std::uint64_t>
                : write_ranks<std::uint32_t>)(states, placement, words,
                                              file.section(format::kRanksSection));
  }
  return std::move(file).finish();
}

}  // namespace minlex
