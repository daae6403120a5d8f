#include <algorithm>

#include "base/system/internal/job_memory.h"
#include "compiler/jobs/writing.h"

namespace minlex {

Dictionary convert(const std::string& dictionary, const std::string& output,
                   const ConvertOptions& options) {
  const JobMemory memory(options.memory);
  OutputFile file(output);
  file.lock();
  const Dictionary old = open_to_rewrite(dictionary);
  const DictionaryInfo& info = old.info();
  const Workspace workspace =
      Workspace::of(options.memory, options.temporary_folder,
                    options.keep_layout ? layout_named(info.layout) : options.layout);
  const std::uint64_t to_read =
      old.size() == kUncountable ? Workspace::bytes_to_join(info.states, info.transitions) : 0;
  workspace.require(std::max(to_read, workspace.bytes_for(info.states, info.transitions)), 1);
  const Dawg words = dawg_of(old);
  require_room_by_id(words, info.has_weights, info.has_values, workspace);
  const WriteOptions as_before{.ids = info.has_ids, .nfc_text = info.is_nfc_text};
  const std::span<const Dictionary> to_keep(&old, options.drop_indexes ? 0 : 1);
  return Writer{workspace, options.on_progress, to_keep, options.indexes}.write(
      file, words, as_before, [&](const Dictionary& /*written*/) {
        Extras extras = copied_sections({&old, 1}, &format::SectionKind::convert);
        if (options.drop_indexes) {
          extras.sections.erase(format::kReversedSection);
          extras.sections.erase(format::kMissFilterSection);
        }
        return extras;
      });
}

}  // namespace minlex
