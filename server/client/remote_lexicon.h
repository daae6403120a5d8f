#pragma once

#include <memory>

#include "minlex/lexicon.h"
#include "minlex/v1/lookup.pb.h"
#include "server/client/channel.h"

namespace minlex::detail {

// The lexicon of the dictionary that `facts` describe. It splits large batches and follows the
// server's pages, so its answers are whole whatever the server's limits.
std::shared_ptr<const Lexicon> make_remote_lexicon(std::shared_ptr<Channel> channel,
                                                   const v1::DictionaryFacts& facts);

}  // namespace minlex::detail
