#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/dictionary.h"
#include "minlex/matches.h"
#include "minlex/status.h"

// A client of `minlex serve`. Calls block, and a call that fails throws CallError.
namespace minlex {

class Client;
class RemoteDictionary;
namespace detail {
class Channel;
struct RemoteState;
const RemoteState& state_of(const RemoteDictionary& dictionary) noexcept;
const std::shared_ptr<Channel>& channel_of(const Client& client) noexcept;
}  // namespace detail

struct ClientOptions {
  // Naming any of the three files below also turns TLS on. The files are in PEM form.
  bool tls = false;
  // The authority that signed the server's certificate. If empty, the system's are trusted.
  std::string authority_file;
  std::string certificate_file;
  std::string key_file;
  std::string token;  // The bearer token, if the server requires one.
  // The time allowed for each call to the server, including connecting. Zero means no limit.
  std::chrono::milliseconds timeout = std::chrono::seconds(30);
};

// A dictionary on a server. The server normalizes queries. Large batches are split and listings are
// fetched page by page, so answers are complete whatever the server's limits, but the server may
// reload the dictionary between two parts of an answer. These functions are shorthand for requests
// to Lexicon (see <minlex/remote_lexicon.h>), except that here a `limit` of 0 means no limit.
class MINLEX_EXPORT RemoteDictionary {
 public:
  const std::string& name() const noexcept;
  // Describes the dictionary as it was when this object was made.
  const DictionaryInfo& info() const noexcept;
  // Returns the revision of its last write at that time, if it is live.
  std::optional<std::uint64_t> revision() const noexcept;
  // Returns the number of changed words that were then waiting for a merge.
  std::uint64_t waiting_changes() const noexcept;

  bool contains(std::string_view word) const;
  std::vector<bool> contains_many(std::span<const std::string_view> words) const;

  // `folding` may ignore case and accents, but its distance must be 0.
  WordRange with_prefix(std::string_view prefix, std::uint64_t limit = 0,
                        const Tolerance& folding = {}) const;
  // Returns the words w with from <= w < to.
  WordRange range(std::string_view from, std::optional<std::string_view> to = {},
                  std::uint64_t limit = 0) const;
  // Works like minlex::grep().
  WordRange grep(std::string_view pattern, std::uint64_t limit = 0, bool is_textbook = false) const;
  std::uint64_t count_with_prefix(std::string_view prefix, const Tolerance& folding = {}) const;
  WordRange prefixes_of(std::string_view text) const;
  std::optional<std::string> longest_prefix_of(std::string_view text) const;

  std::vector<std::optional<std::uint64_t>> ids(std::span<const std::string_view> words) const;
  std::vector<std::optional<std::string>> words(std::span<const std::uint64_t> ids) const;
  std::vector<std::optional<std::string>> values(std::span<const std::string_view> words) const;

  // These work like their counterparts in <minlex/fuzzy.h> and <minlex/speller.h>.
  std::vector<FuzzyMatch> fuzzy(std::string_view word, const Tolerance& tolerance,
                                std::uint64_t limit = 0) const;
  std::vector<Completion> complete(std::string_view prefix, std::uint64_t limit = 10,
                                   const Tolerance& tolerance = {}) const;
  std::vector<bool> accepts(std::span<const std::string_view> words,
                            const Preferences& preferences = {}) const;
  std::vector<Misspelling> check(std::string_view text, const Preferences& preferences = {}) const;
  std::vector<Correction> correct(std::span<const std::string_view> words, std::uint64_t limit = 10,
                                  const Preferences& preferences = {}) const;

 private:
  friend class Client;
  friend const detail::RemoteState& detail::state_of(const RemoteDictionary& dictionary) noexcept;

  explicit RemoteDictionary(std::shared_ptr<const detail::RemoteState> state)
      : state_(std::move(state)) {}

  std::shared_ptr<const detail::RemoteState> state_;
};

// A client has one connection, which it opens at the first call and reopens whenever the server has
// closed it. Copies of the client, and the dictionaries that they return, share that connection.
// Threads may share it too, but their calls then run one at a time.
class MINLEX_EXPORT Client {
 public:
  // `address` is HOST:PORT.
  explicit Client(std::string_view address, const ClientOptions& options = {});

  std::vector<RemoteDictionary> dictionaries() const;
  RemoteDictionary dictionary(std::string_view name) const;
  // Each answer of this one includes the writes up to that revision, whichever replica gives it.
  RemoteDictionary dictionary(std::string_view name, std::uint64_t min_revision) const;

 private:
  friend const std::shared_ptr<detail::Channel>& detail::channel_of(const Client& client) noexcept;

  std::vector<RemoteDictionary> list(std::string_view only, std::uint64_t min_revision) const;

  std::shared_ptr<detail::Channel> channel_;
};

}  // namespace minlex
