#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "compiler/support/workspace.h"
#include "minlex/dawg.h"
#include "minlex/dictionary.h"

namespace minlex {

struct Change {
  Dawg result;
  std::uint64_t added = 0;
  std::uint64_t removed = 0;
  // Words to remove that the dictionary did not list, but that its spelling rules may still accept.
  std::vector<std::string> unwanted;
};

// Returns the words of `old` and `additions`, without those of `removals`. `old` may be infinite,
// but `additions` and `removals` must be finite.
Change change_words(const Dictionary& old, const Dawg& additions, const Dawg& removals,
                    const Workspace& workspace);

}  // namespace minlex
