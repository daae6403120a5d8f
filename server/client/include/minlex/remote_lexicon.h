#pragma once

#include <memory>

#include "minlex/client.h"
#include "minlex/lexicon.h"

namespace minlex {

// The Lexicon of a dictionary on a server. It stays usable after `dictionary` and its client are
// gone. Its failures are CallErrors.
MINLEX_EXPORT std::shared_ptr<const Lexicon> lexicon_of(const RemoteDictionary& dictionary);

// The same, but the server is not asked about the dictionary until info() is called. So this one
// can search and complete in a public dictionary without a token.
MINLEX_EXPORT std::shared_ptr<const Lexicon> lexicon_of(const Client& client, std::string_view name,
                                                        std::uint64_t min_revision = 0);

}  // namespace minlex
