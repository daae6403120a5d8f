#include "compiler/writing.h"

namespace minlex {

Dictionary convert(const std::string& dictionary, const std::string& output,
                   const ConvertOptions& options) {
  OutputFile file(output);
  file.lock();
  const Dictionary old = open_to_rewrite(dictionary);
  const DictionaryInfo& info = old.info();
  const Workspace workspace =
      Workspace::of(options.memory, options.temporary_folder, options.layout);
  workspace.require(workspace.bytes_for(info.states, info.transitions), 1);
  const WriteOptions as_before{.ids = info.has_ids, .nfc_text = info.is_nfc_text};
  return Writer{file, workspace, options.on_progress}.write(
      dawg_of(old), as_before, [&](const Dictionary& /*words*/) { return extras_of(old); });
}

}  // namespace minlex
