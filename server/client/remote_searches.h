#pragma once

#include "server/client/calls.h"

// The ranked searches on a server. Each fetches pages until it has the request's limit.
namespace minlex::detail {

FuzzyResult ask_remotely(Channel& channel, const Target& target, const FuzzyRequest& request);
CompleteResult ask_remotely(Channel& channel, const Target& target, const CompleteRequest& request);
SearchResult ask_remotely(Channel& channel, const Target& target, const SearchRequest& request);

}  // namespace minlex::detail
