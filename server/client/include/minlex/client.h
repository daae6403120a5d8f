#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/lexicon.h"
#include "minlex/status.h"

// A client of `minlex serve`. Calls block, and a failed one throws CallError.
namespace minlex {

namespace detail {
class Channel;
}

struct ClientOptions {
  // Naming any of the files turns TLS on too. They are in PEM form.
  bool tls = false;
  std::string authority_file;  // Who signed the server's certificate. Default: the system's list.
  std::string certificate_file;
  std::string key_file;
  std::string token;
  // For each call to the server, connecting included. Zero means none.
  std::chrono::milliseconds timeout = std::chrono::seconds(30);
};

// A dictionary on a server. The server normalizes queries. Large batches are split and listings
// are fetched page by page, so answers are whole whatever the server's limits; a reload may fall
// between two parts. This is a shorter way to ask its lexicon(), but here a `limit` of 0 means
// none.
class MINLEX_EXPORT RemoteDictionary {
 public:
  const std::string& name() const noexcept;
  // As it was when this object was made.
  const DictionaryInfo& info() const noexcept;

  // It stays usable after this object and its client are gone.
  const std::shared_ptr<const Lexicon>& lexicon() const noexcept { return lexicon_; }

  bool contains(std::string_view word) const;
  std::vector<bool> contains_many(std::span<const std::string_view> words) const;

  // `folding` may ignore case and accents, but have no distance.
  WordRange with_prefix(std::string_view prefix, std::uint64_t limit = 0,
                        const Tolerance& folding = {}) const;
  // The words w with from <= w < to.
  WordRange range(std::string_view from, std::optional<std::string_view> to = {},
                  std::uint64_t limit = 0) const;
  // As minlex::grep().
  WordRange grep(std::string_view pattern, std::uint64_t limit = 0, bool is_textbook = false) const;
  std::uint64_t count_with_prefix(std::string_view prefix, const Tolerance& folding = {}) const;
  WordRange prefixes_of(std::string_view text) const;
  std::optional<std::string> longest_prefix_of(std::string_view text) const;

  std::vector<std::optional<std::uint64_t>> ids(std::span<const std::string_view> words) const;
  std::vector<std::optional<std::string>> words(std::span<const std::uint64_t> ids) const;
  std::vector<std::optional<std::string>> values(std::span<const std::string_view> words) const;

  // As in <minlex/fuzzy.h> and <minlex/speller.h>.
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

  RemoteDictionary(std::string name, std::shared_ptr<const Lexicon> lexicon)
      : name_(std::move(name)), lexicon_(std::move(lexicon)) {}

  std::string name_;
  std::shared_ptr<const Lexicon> lexicon_;
};

// One connection, made at the first call and again whenever the server has closed it. Copies, and
// the dictionaries that they give, share it. Threads may share it too, but then take turns.
class MINLEX_EXPORT Client {
 public:
  // `address` is HOST:PORT.
  explicit Client(std::string_view address, const ClientOptions& options = {});

  std::vector<RemoteDictionary> dictionaries() const;
  RemoteDictionary dictionary(std::string_view name) const;

 private:
  std::vector<RemoteDictionary> list(std::string_view only) const;

  std::shared_ptr<detail::Channel> channel_;
};

}  // namespace minlex
