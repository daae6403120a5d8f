#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "minlex/grep.h"
#include "minlex/lexicon.h"
#include "minlex/scanner.h"
#include "minlex/speller.h"
#include "minlex/text.h"

namespace minlex {

// The bounds of one call to a service, where no request may take much time or memory.
struct MINLEX_EXPORT CallLimits {
  // Throws kLimit if a request has more than `batch` words or ids.
  void check_batch(std::size_t size) const;

  // Required. It pays for all of the call's work, even for normalizing and for copying results.
  Budget* budget = nullptr;
  // What errors call the dictionary, in place of its file's path.
  std::string_view name;
  std::uint64_t batch = kNoLimit;
  // A page ends at this many results, or at the one that passes this size. It always has room for
  // one. A page also ends where the budget does, if it has got anywhere.
  std::uint64_t page_items = kNoLimit;
  std::uint64_t page_bytes = kNoLimit;
  // A result with an entry for each of a request's cannot be cut, so past this size it is refused.
  std::uint64_t reply_bytes = kNoLimit;
  // Optional. grep() keeps its compiled pattern here, and uses one that it finds here. That is for
  // the pages of one request.
  std::optional<GrepPattern>* pattern = nullptr;
};

// The lexicon of a dictionary's file. The rules of every query are here: how it is normalized, what
// its limit means, what it spends and where its pages end. A copy is cheap, and keeps the file
// open.
//
// As it is made, it gives whole answers, and allows each search kDefaultSearchSteps. Lookups, exact
// listings and spelling take time in proportion to their input or output, and have no such bound.
class MINLEX_EXPORT FileLexicon final : public Lexicon {
 public:
  // The spelling rules are read when they are first needed.
  explicit FileLexicon(const Dictionary& dictionary);
  // On the dictionary of a speller, which must not change during a query.
  explicit FileLexicon(std::shared_ptr<const Speller> speller);

  // The same lexicon, where each search has a Budget(steps, check) of its own.
  FileLexicon with_work(std::uint64_t steps, std::function<void()> check = {}) const;
  // The same lexicon for one call to a service, and so for one thread. What `limits` points to must
  // outlive it and its listings.
  FileLexicon for_call(const CallLimits& limits) const;

  const Dictionary& dictionary() const noexcept { return *dictionary_; }
  const Speller& speller() const;
  const Scanner& scanner() const noexcept;
  const DictionaryInfo& info() const override { return dictionary_->info(); }

  ContainsResult contains(const ContainsRequest& request) const override;
  IdResult id(const IdRequest& request) const override;
  WordResult word(const WordRequest& request) const override;
  GetResult get(const GetRequest& request) const override;
  WordListing prefix(const PrefixRequest& request) const override;
  WordListing range(const RangeRequest& request) const override;
  WordListing grep(const GrepRequest& request) const override;
  WordListing prefixes_of(const PrefixesOfRequest& request) const override;
  CountResult count(const CountRequest& request) const override;
  FuzzyResult fuzzy(const FuzzyRequest& request) const override;
  CompleteResult complete(const CompleteRequest& request) const override;
  SearchResult search(const SearchRequest& request) const override;
  AroundResult around(const AroundRequest& request) const override;
  ScanResult scan(const ScanRequest& request) const override;
  SuffixesOfResult suffixes_of(const SuffixesOfRequest& request) const override;
  CheckResult check(const CheckRequest& request) const override;
  CheckWordsResult check_words(const CheckWordsRequest& request) const override;
  SuggestResult suggest(const SuggestRequest& request) const override;
  std::unique_ptr<Lexicon> with_preferences(const Preferences& preferences) const override;
  Explanation why(const WhyRequest& request) const override;
  AnalyzeResult analyze(const AnalyzeRequest& request) const override;
  FormsResult forms(const FormsRequest& request) const override;

  // The lookups for a single word, where making a request would cost as much as answering it.
  bool has_word(std::string_view word) const { return contains_normalized(*dictionary_, word); }
  bool accepts_word(std::string_view word) const { return speller().accepts(word); }
  std::optional<std::uint64_t> id_of(std::string_view word) const;
  std::optional<std::uint64_t> weight_of(std::string_view word) const;
  std::optional<std::string_view> value_of(std::string_view word) const;

 private:
  struct Shared;
  friend class QueryWork;

  std::shared_ptr<const Shared> shared_;
  const Dictionary* dictionary_;  // The shared one.
  std::uint64_t search_steps_ = kDefaultSearchSteps;
  std::function<void()> check_;
  std::optional<CallLimits> call_;
};

}  // namespace minlex
