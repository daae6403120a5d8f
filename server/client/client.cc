#include "minlex/client.h"

#include "server/client/calls.h"
#include "server/client/remote_lexicon.h"

namespace minlex {

using detail::call;
using detail::Channel;
using detail::expect;

Client::Client(std::string_view address, const ClientOptions& options)
    : channel_(std::make_shared<Channel>(address, options)) {}

std::vector<RemoteDictionary> Client::dictionaries() const { return list({}, 0); }

RemoteDictionary Client::dictionary(std::string_view name) const { return dictionary(name, 0); }

RemoteDictionary Client::dictionary(std::string_view name, std::uint64_t min_revision) const {
  const std::vector<RemoteDictionary> found =
      list(detail::checked_name(name, StatusCode::kNotFound), min_revision);
  expect(found.size() == 1);
  return found.front();
}

std::vector<RemoteDictionary> Client::list(std::string_view only,
                                           std::uint64_t min_revision) const {
  const auto request =
      detail::Target{std::string(only), min_revision}.new_message<v1::ListDictionariesRequest>();
  const auto response = call<v1::ListDictionariesResponse>(*channel_, "ListDictionaries", request);
  if (min_revision != 0 && !response.has_revision())
    throw CallError(StatusCode::kFailedPrecondition,
                    "the server is too old to wait for a revision");
  std::vector<RemoteDictionary> dictionaries;
  for (const v1::DictionaryFacts& facts : response.dictionaries())
    dictionaries.push_back(
        RemoteDictionary(std::make_shared<const detail::RemoteState>(detail::RemoteState{
            facts.name(), detail::make_remote_lexicon(channel_, facts, min_revision),
            facts.has_revision() ? std::optional(facts.revision()) : std::nullopt,
            facts.waiting_changes()})));
  return dictionaries;
}

const std::shared_ptr<detail::Channel>& detail::channel_of(const Client& client) noexcept {
  return client.channel_;
}

}  // namespace minlex
