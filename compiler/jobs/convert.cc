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
      Workspace::of(options.memory, options.temporary_folder, options.layout);
  const std::uint64_t to_read =
      old.size() == kUncountable ? Workspace::bytes_to_join(info.states, info.transitions) : 0;
  workspace.require(std::max(to_read, workspace.bytes_for(info.states, info.transitions)), 1);
  const Dawg words = dawg_of(old);
  require_room_by_id(words, info.has_weights, info.has_values, workspace);
  const WriteOptions as_before{.ids = info.has_ids, .nfc_text = info.is_nfc_text};
  return Writer{file, workspace, options.on_progress, {&old, 1}}.write(
      words, as_before, [&](const Dictionary& /*written*/) {
        return copied_sections({&old, 1}, &format::SectionKind::convert);
      });
}

}  // namespace minlex
