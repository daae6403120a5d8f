#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "base/system/internal/standard_input.h"
#include "compiler/internal/output_file.h"
#include "compiler/tables/copied_sections.h"
#include "minlex/compile.h"
#include "minlex/dawg.h"

// The steps that compile(), update(), combine() and convert() share.
namespace minlex {

// Opens a dictionary, and throws if it has sections that this release could not write back. The
// result never hides readings in its automaton.
Dictionary open_to_rewrite(const std::string& path);

LayoutKind layout_of(const Dictionary& dictionary);
// Returns the dictionary's automaton. A dictionary whose words can be counted is verified first.
Dawg dawg_of(const Dictionary& dictionary);

// Throws unless arrays of weights and values, indexed by id, fit in the workspace beside the
// automaton. A job calls this before it writes.
void require_room_by_id(const Dawg& words, bool has_weights, bool has_values,
                        const Workspace& workspace);
// Throws if there are 2^32 words or more, which is too many to have weights or values.
void require_few_ids(std::uint64_t words);

struct Writer {
  // Writes the automaton in the workspace's layout, and adds the sections from `make_extras`. The
  // image has no checksum yet.
  FileImage image_of(const Dawg& dawg, WriteOptions options, const MakeExtras& make_extras) const;
  // Replaces `output` with that image, and returns the new dictionary.
  Dictionary write(OutputFile& output, const Dawg& dawg, const WriteOptions& options,
                   const MakeExtras& make_extras) const;

  const Workspace& workspace;
  const ProgressCallback& on_progress;
  std::span<const Dictionary> sources;  // The dictionaries whose parts the new one must keep.
  ExtraIndexes indexes;                 // Those to add, besides any that a source has.
  std::uint32_t more_flags = 0;         // For the header of a file that has extras.
};

}  // namespace minlex
