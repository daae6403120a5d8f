#include "minlex/client.h"

#include "base/internal/utf8.h"
#include "server/client/calls.h"
#include "server/client/remote_lexicon.h"

namespace minlex {

using detail::call;
using detail::Channel;
using detail::expect;

Client::Client(std::string_view address, const ClientOptions& options)
    : channel_(std::make_shared<Channel>(address, options)) {}

std::vector<RemoteDictionary> Client::dictionaries() const { return list({}); }

RemoteDictionary Client::dictionary(std::string_view name) const {
  // Protobuf cannot carry a string that is not UTF-8.
  if (name.empty() || !is_well_formed_utf8(name)) {
    throw CallError(StatusCode::kNotFound, "no dictionary can be named " + quote(name));
  }
  const std::vector<RemoteDictionary> found = list(name);
  expect(found.size() == 1);
  return found.front();
}

std::vector<RemoteDictionary> Client::list(std::string_view only) const {
  v1::ListDictionariesRequest request;
  request.set_dictionary(std::string(only));
  const auto response = call<v1::ListDictionariesResponse>(*channel_, "ListDictionaries", request);
  std::vector<RemoteDictionary> dictionaries;
  for (const v1::DictionaryFacts& facts : response.dictionaries())
    dictionaries.push_back(RemoteDictionary(std::make_shared<const detail::RemoteState>(
        detail::RemoteState{facts.name(), detail::make_remote_lexicon(channel_, facts)})));
  return dictionaries;
}

}  // namespace minlex
