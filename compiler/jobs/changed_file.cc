#include "compiler/internal/changed_file.h"

#include "base/system/internal/job_memory.h"
#include "compiler/analyses/hidden_readings.h"
#include "compiler/construction/merge_changes.h"
#include "compiler/jobs/writing.h"
#include "compiler/tables/marks.h"
#include "runtime/internal/file_parts.h"
#include "runtime/internal/links.h"
#include "runtime/internal/record_index.h"

namespace minlex {
namespace {

// Returns the weights or the values of `words`, by id. Between two changed words, the ids of `old`
// and of `words` rise together, so only the changed words are looked up.
template <typename Entry>
std::vector<Entry> entries_by_id(const Dictionary& words, const Dictionary& old,
                                 const auto& old_entries, const ForEachChange& changes,
                                 Entry WordChange::* field) {
  std::vector<Entry> entries;
  entries.reserve(words.size());
  std::uint64_t old_id = 0;
  const auto copy = [&](std::uint64_t count) {
    if (count > old.size() - old_id) container_of(old).damaged("a wrong rank");
    for (; count != 0; --count) entries.push_back(old_entries.of(old_id++));
  };
  changes([&](const WordChange& change) {
    const std::optional<std::uint64_t> was = old.id(change.word);
    if (was) {
      copy(*was - old_id);
      ++old_id;
    } else if (change.is_present) {
      copy(words.id(change.word).value_or(0) - entries.size());
    }
    if (change.is_present) entries.push_back(change.*field);
  });
  copy(words.size() - entries.size());
  return entries;
}

}  // namespace

void require_changeable(const Dictionary& file) {
  refuse_linked(file, "changed");
  refuse_records(file, "changed word by word");
  refuse_unknown_sections(file, container_of(file).name());
}

std::vector<std::byte> file_with_changes(const Dictionary& file, const ForEachChange& changes,
                                         const ChangedMarks& marks) {
  require_changeable(file);
  const JobMemory memory;
  const Dictionary old = with_readings_apart(file);
  const DictionaryInfo& info = old.info();
  Workspace workspace = Workspace::of(kDefaultMemory, {}, layout_of(old));
  workspace.threads = 1;
  const Dawg result = merge_changes(old, changes, workspace);
  require_room_by_id(result, info.has_weights, info.has_values, workspace);
  const MakeExtras make_extras = [&](const Dictionary& words) {
    Extras extras = copied_sections({&old, 1}, &format::SectionKind::update);
    if (info.has_weights)
      extras.weights = entries_by_id(words, old, stored_weights(old), changes, &WordChange::weight);
    if (info.has_values)
      extras.values = entries_by_id(words, old, stored_values(old), changes, &WordChange::value);
    replace_marks(extras, old, marks, workspace);
    return extras;
  };
  const ProgressCallback silent;
  return Writer{workspace, silent, {&old, 1}}
      .image_of(result, {.ids = info.has_ids, .nfc_text = info.is_nfc_text}, make_extras)
      .to_vector();
}

}  // namespace minlex
