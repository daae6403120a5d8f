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
  std::vector<std::string> unwanted;  // Missing already, but the spelling rules may accept them.
};

// The words of `old` and `additions`, without `removals`. Those two must be finite.
Change change_words(const Dictionary& old, const Dawg& additions, const Dawg& removals,
                    const Workspace& workspace);

}  // namespace minlex
