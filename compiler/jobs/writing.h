#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "base/system/internal/standard_input.h"
#include "compiler/internal/output_file.h"
#include "compiler/tables/copied_sections.h"
#include "minlex/compile.h"
#include "minlex/dawg.h"

// What the jobs that write a dictionary share.
namespace minlex {

// Refuses a dictionary that holds more than this release could write back.
Dictionary open_to_rewrite(const std::string& path);

LayoutKind layout_of(const Dictionary& dictionary);
// Throws if it fails verify().
Dawg dawg_of(const Dictionary& dictionary);

// Weights and values are kept by id, so the words must be few enough for a table beside their
// automaton. A job calls this before it writes.
void require_room_by_id(const Dawg& words, bool has_weights, bool has_values,
                        const Workspace& workspace);
// Throws unless there are few enough for any table.
void require_few_ids(std::uint64_t words);

struct Writer {
  // In the workspace's layout.
  Dictionary write(const Dawg& dawg, WriteOptions options, const MakeExtras& make_extras) const;

  OutputFile& output;
  const Workspace& workspace;
  const ProgressCallback& on_progress;
  std::span<const Dictionary> sources;  // The dictionaries whose parts the new one must keep.
};

}  // namespace minlex
