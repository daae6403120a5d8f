#pragma once

#include <memory>

#include "minlex/client.h"
#include "minlex/lexicon.h"

namespace minlex {

// The Lexicon of a dictionary on a server. It stays usable after `dictionary` and its client are
// gone. Its failures are CallErrors.
MINLEX_EXPORT std::shared_ptr<const Lexicon> lexicon_of(const RemoteDictionary& dictionary);

}  // namespace minlex
