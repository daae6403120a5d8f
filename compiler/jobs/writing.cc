#include "compiler/jobs/writing.h"

#include <algorithm>

#include "base/system/internal/standard_input.h"
#include "compiler/analyses/hidden_readings.h"
#include "compiler/dawg/read_states.h"
#include "compiler/jobs/indexes.h"
#include "compiler/layout/write_layout.h"
#include "minlex/dictionary_automaton.h"
#include "runtime/internal/changes.h"
#include "runtime/internal/links.h"

namespace minlex {
namespace {

// Converts the dictionaries that are stored in sections, such as the marks, to the layout of the
// file that holds them.
void convert_inner_dictionaries(Extras& extras, LayoutKind layout) {
  for (const format::SectionKind& row : format::kSectionKinds) {
    const auto section = extras.sections.find(row.kind);
    if (!row.holds_dictionary || section == extras.sections.end()) continue;
    const Dictionary inner = Dictionary::from_bytes(section->second.storage.bytes);
    if (layout_of(inner) != layout && !format::is_always_compact(row.kind))
      extras.set_section(row.kind, dawg_of(inner).serialize({.layout = layout}));
  }
}

}  // namespace

Dictionary open_to_rewrite(const std::string& path) {
  const Dictionary dictionary = Dictionary::open(path_to_read(path));
  refuse_linked(dictionary, "changed, converted or combined");
  refuse_unknown_sections(dictionary, path);
  return with_readings_apart(dictionary);
}

void save(const Dictionary& dictionary, const std::filesystem::path& path) {
  refuse_changed(dictionary, "saved");
  OutputFile(path).replace(dictionary.bytes());
}

LayoutKind layout_of(const Dictionary& dictionary) {
  return layout_named(dictionary.info().layout);
}

Dawg dawg_of(const Dictionary& dictionary) {
  if (dictionary.size() == kUncountable) return Dawg::from_automaton(to_automaton(dictionary));
  return {std::make_shared<const detail::StateTable>(read_states(dictionary)), dictionary.size()};
}

void require_room_by_id(const Dawg& words, bool has_weights, bool has_values,
                        const Workspace& workspace) {
  if (!has_weights && !has_values) return;
  require_few_ids(words.word_count());
  const std::uint64_t bytes_per_word =
      (has_weights ? Workspace::kBytesPerWeight : 0) + (has_values ? Workspace::kBytesPerValue : 0);
  workspace.require(workspace.bytes_for(words.state_count(), words.transition_count()) +
                        (bytes_per_word * words.word_count()),
                    1);
}

void require_few_ids(std::uint64_t words) {
  if (words <= UINT32_MAX) return;
  throw Error(
      ErrorCode::kUnsupported,
      "the words would be infinitely many, or 2^32 and more, so they cannot keep weights or "
      "values; leave those out, or keep fewer words");
}

FileImage Writer::image_of(const Dawg& dawg, WriteOptions options,
                           const MakeExtras& make_extras) const {
  if (on_progress) on_progress("writing", 0, 0);
  options.layout = workspace.layout;
  workspace.return_freed_memory();
  FileImage file = write_layout(detail::states_of(dawg), options, workspace);
  // Amending marks reads the words as an automaton, which verifies them.
  const auto has_rules = [](const Dictionary& one) { return one.info().has_spelling_rules; };
  if (std::ranges::any_of(sources, has_rules)) file.add_checksum();
  const Dictionary words = file.open();
  workspace.return_freed_memory();
  Extras extras = make_extras(words);
  ExtraIndexes wanted = indexes;
  for (const Dictionary& source : sources) {
    wanted.fuzzy_index |= source.info().has_fuzzy_index;
    wanted.miss_filter |= source.info().has_miss_filter;
  }
  const std::uint64_t held = Workspace::bytes_to_hold(dawg.state_count(), dawg.transition_count());
  add_indexes(extras, words, wanted, workspace.without(std::min(held, workspace.memory / 2)),
              on_progress);
  require_all_parts(extras, sources);
  convert_inner_dictionaries(extras, options.layout);
  if (std::optional<FileImage> smaller = with_hidden_readings(words, extras, options, workspace)) {
    file = std::move(*smaller);
  } else if (!extras.empty()) {
    file = with_extras(words, extras, workspace, more_flags);
  }
  return file;
}

Dictionary Writer::write(OutputFile& output, const Dawg& dawg, const WriteOptions& options,
                         const MakeExtras& make_extras) const {
  FileImage file = image_of(dawg, options, make_extras);
  file.add_checksum();
  output.replace(file.bytes(), [&](std::size_t bytes) { file.touched(bytes); });
  return file.open();
}

}  // namespace minlex
