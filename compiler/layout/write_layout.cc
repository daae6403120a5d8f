#include "compiler/layout/write_layout.h"

#include <utility>

#include "compiler/dawg/word_counts.h"
#include "compiler/layout/compact/compact_writer.h"
#include "compiler/layout/fast_writer.h"

namespace minlex {

FileImage write_layout(const detail::StateTable& states, const WriteOptions& options,
                       const Workspace& workspace) {
  WordCounts words(states);
  format::Header header{};
  header.flags = options.nfc_text ? format::kNfcTextFlag : 0;
  header.words = words.total();
  if (header.words == kUncountable && options.ids) {
    throw Error(
        ErrorCode::kUnsupported,
        {"the words are infinitely many, or 2^64 and more, so they cannot have ids", "; leave out ",
         RemedySetting::kIds, ", or pass ", RemedySetting::kNoIds, " when combining"});
  }
  if (header.words == kUncountable && has_cycle(states)) header.flags |= format::kInfiniteFlag;
  header.states = states.size();
  header.transitions = states.transition_count();
  switch (options.layout) {
    case LayoutKind::kFast:
      return write_fast_layout(header, states, std::move(words), options, workspace);
    case LayoutKind::kCompact:
      return write_compact_layout(header, states, std::move(words), options, workspace);
  }
  throw Error(ErrorCode::kInvalidArgument, "the layout is none of LayoutKind's values");
}

}  // namespace minlex
