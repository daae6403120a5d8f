#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "minlex/client.h"
#include "minlex/writes.h"

namespace minlex {

// Changes the live dictionaries of a server, over its client's connection. The functions work like
// their counterparts in <minlex/store.h>, but throw CallError.
//
// A request without an id gets a random one, because the client may have to send it twice. After
// UNAVAILABLE or DEADLINE_EXCEEDED it may still take effect, so give it an id of your own if you
// will repeat it.
class MINLEX_EXPORT RemoteStore {
 public:
  explicit RemoteStore(const Client& client);

  WriteResult write(std::string_view name, const WriteBatch& batch,
                    const WriteTerms& terms = {}) const;
  WriteResult create(std::string_view name, const DictionaryTraits& traits = {},
                     const WriteTerms& terms = {}) const;
  WriteResult create(std::string_view name, const Dictionary& file,
                     const WriteTerms& terms = {}) const;
  WriteResult replace(std::string_view name, const Dictionary& file,
                      EarlierWrites earlier = EarlierWrites::kRefuse,
                      const WriteTerms& terms = {}) const;
  WriteResult drop(std::string_view name, const WriteTerms& terms = {}) const;
  // Downloads any dictionary's file. Unless the dictionary is live, the revision is 0.
  DictionarySnapshot snapshot(std::string_view name, std::uint64_t min_revision = 0) const;

 private:
  std::shared_ptr<detail::Channel> channel_;
};

}  // namespace minlex
