#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "minlex/lexicon.h"
#include "minlex/v1/lookup.pb.h"
#include "server/client/internal/channel.h"

namespace minlex::detail {

// What a RemoteDictionary holds.
struct RemoteState {
  std::string name;
  std::shared_ptr<const Lexicon> lexicon;
  std::optional<std::uint64_t> revision;
  std::uint64_t waiting_changes = 0;
};

// Returns a lexicon for the dictionary that `facts` describes. It splits large batches and fetches
// all of the server's pages, so its answers are complete whatever the server's limits.
std::shared_ptr<const Lexicon> make_remote_lexicon(std::shared_ptr<Channel> channel,
                                                   const v1::DictionaryFacts& facts,
                                                   std::uint64_t min_revision);

}  // namespace minlex::detail
