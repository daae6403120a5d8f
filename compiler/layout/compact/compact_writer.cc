#include "compiler/layout/compact/compact_writer.h"

#include <algorithm>

#include "base/system/internal/job_memory.h"
#include "compiler/layout/compact/arc_stream.h"
#include "compiler/layout/compact/shortcuts.h"

namespace minlex {
namespace {

// The entries of the Labels section, and the lists of targets and phrases that they point into.
struct LabelTable {
  LabelTable(const detail::StateTable& states, const compact::ArcStream& stream,
             const compact::Indexes& indexes, const compact::Phrases& all_phrases) {
    std::uint8_t highest = 0;
    for (StateId state = 0; state < states.size(); ++state) {
      const auto arcs = states.view(state).transitions;
      if (arcs.empty()) continue;
      lowest = std::min(lowest, arcs.front().label);
      highest = std::max(highest, arcs.back().label);
    }
    lowest = std::min(lowest, highest);
    for (unsigned value = lowest; value <= highest; ++value) {
      const auto label = static_cast<std::uint8_t>(value);
      entries.push_back(
          {static_cast<std::uint32_t>(targets.size()),
           static_cast<std::uint32_t>(phrases.size() << 8U) | indexes.buckets[label]});
      std::ranges::copy(stream.lists().of(label), std::back_inserter(targets));
      std::ranges::copy(all_phrases.of(label), std::back_inserter(phrases));
    }
  }

  std::uint8_t lowest = UINT8_MAX;
  std::vector<format::LabelEntry> entries;
  std::vector<StateId> targets;
  std::vector<std::uint32_t> phrases;
};

// Returns the size of a section of `bits` bits, with room for an 8-byte load at its last bit.
std::size_t padded_bytes(std::uint64_t bits) { return (bits / 8) + 1 + sizeof(std::uint64_t); }

}  // namespace

FileImage write_compact_layout(format::Header header, const detail::StateTable& states,
                               WordCounts words, const WriteOptions& options,
                               const Workspace& workspace) {
  const std::vector<std::uint8_t> in_degrees = count_in_degrees(states);
  const compact::Phrases phrases = workspace.writes_quickly ? compact::Phrases(states.size())
                                                            : compact::Phrases(states, in_degrees);
  auto frequencies = std::make_optional<compact::ArcFrequencies>(states, words);
  const compact::Shortcuts shortcuts(states, *frequencies, phrases);
  const compact::Indexes indexes(states, *frequencies, shortcuts.threshold());
  frequencies.reset();
  if (!options.ids) words = {};
  compact::ArcStream stream(states, words, in_degrees, indexes, phrases, workspace.writes_quickly);
  const std::vector<format::Code> codes = stream.codes().table();
  const LabelTable labels(states, stream, indexes, phrases);
  const compact::Shortcuts::Table shortcut_table = shortcuts.table(stream);
  const unsigned target_bits = stream.target_bits();

  header.layout = format::kCompactLayout;
  FileImage file(
      header,
      {{format::kArcsSection, 1, padded_bytes(stream.bits())},
       {format::kCodesSection, sizeof(format::Code), codes.size()},
       {format::kLabelsSection, sizeof(format::LabelEntry), 2 + labels.entries.size()},
       {format::kTargetsSection, 1, padded_bytes(labels.targets.size() * target_bits)},
       {format::kPhrasesSection, sizeof(std::uint32_t), labels.phrases.size()},
       {format::kTextSection, 1, phrases.text().size()},
       {format::kShortcutsSection, shortcut_table.entry_bytes, shortcut_table.entries.size()}},
      workspace);
  stream.write(file);
  file.fill(format::kCodesSection, std::as_bytes(std::span(codes)));
  file.fill(format::kPhrasesSection, std::as_bytes(std::span(labels.phrases)));
  file.fill(format::kTextSection, std::as_bytes(std::span(phrases.text())));
  file.fill_numbers(format::kShortcutsSection, shortcut_table.entry_bytes, shortcut_table.entries);
  std::byte* const entries = file.section(format::kLabelsSection);
  store_element(
      entries, 0,
      format::CompactHeader{
          states.size() == 0 ? 0 : stream.target_of(static_cast<StateId>(states.size() - 1)),
          static_cast<std::uint8_t>(target_bits), labels.lowest,
          static_cast<std::uint8_t>(options.ids)});
  std::ranges::copy(std::as_bytes(std::span(labels.entries)),
                    entries + sizeof(format::CompactHeader));
  std::byte* const targets = file.section(format::kTargetsSection);
  for (std::size_t i = 0; i < labels.targets.size(); ++i)
    compact::put_bits(targets, i * target_bits, stream.target_of(labels.targets[i]));
  return file;
}

}  // namespace minlex
