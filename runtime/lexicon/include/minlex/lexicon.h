#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <valarray>
#include <vector>

#include "minlex/dictionary.h"
#include "minlex/markup.h"
#include "minlex/matches.h"
#include "minlex/record.h"
#include "minlex/scan.h"

// Every query, behind one interface. <minlex/file_lexicon.h> answers from a file, and
// <minlex/remote_lexicon.h> from a server.
//
// - A request's views need last only for the call. Its words may be in any normal form.
// - A `limit` is the most results to give: 0 gives none, and kNoLimit all. With 0 a server may not
//   be asked at all, so a bad request may then pass.
// - A listing or a fuzzy search that stops before its end has a `next_page_token`. The same request
//   with that as its `page_token` goes on from there, and may find nothing more. Use a token only
//   with its own request, and with the kind of lexicon that gave it.
// - With `with_values`, each word comes with its value, from the same version of the dictionary.
//   The dictionary must have values.
// - Later releases add queries, and add fields at the ends of these types.
namespace minlex {

inline constexpr std::uint64_t kNoLimit = UINT64_MAX;

// Lookups. A result has one entry for each entry of its request.

struct ContainsRequest {
  std::span<const std::string_view> words;
  // Optional: a buffer that holds all the words. One quick pass over it can then show that none of
  // them needs normalizing.
  std::string_view buffer;
};

struct ContainsResult {
  std::valarray<bool> found;  // Unlike a vector, it holds bools that a batch lookup can write.
};

// An id is a word's position in byte order. The dictionary must have ids.
struct IdRequest {
  std::span<const std::string_view> words;
};

struct IdResult {
  std::vector<std::optional<std::uint64_t>> ids;
};

struct WordRequest {
  std::span<const std::uint64_t> ids;
};

struct WordResult {
  std::vector<std::optional<std::string>> words;
};

// The dictionary must have values.
struct GetRequest {
  std::span<const std::string_view> words;
};

struct GetResult {
  // They are valid while both this result and the dictionary are.
  std::vector<std::optional<std::string_view>> values;
  std::shared_ptr<const void> storage;
};

// Listings, in byte order. With `must_end` and no limit, a listing of an infinite dictionary is
// refused with kUnsupported if over a million words match. Set it if you will read to the end.

// The words that have a prefix within the tolerance of `prefix`. A server takes no distance.
struct PrefixRequest {
  std::string_view prefix;
  Tolerance tolerance;
  std::uint64_t limit = kNoLimit;
  std::string_view page_token;
  bool must_end = false;
  bool with_values = false;
};

// The words w with from <= w < to.
struct RangeRequest {
  std::string_view from;
  std::optional<std::string_view> to;
  std::uint64_t limit = kNoLimit;
  std::string_view page_token;
  bool must_end = false;
  bool with_values = false;
};

// The words that a pattern matches as a whole.
struct GrepRequest {
  std::string_view pattern;
  bool is_textbook = false;  // Otherwise the syntax is RE2's.
  std::uint64_t limit = kNoLimit;
  std::string_view page_token;
  bool must_end = false;
  // Where pages are cut: if the work runs out before a word is found, the page ends there, empty.
  bool allow_empty_pages = false;
  bool with_values = false;
};

// The words that a text starts with, or only the longest of them.
struct PrefixesOfRequest {
  std::string_view text;
  bool longest = false;
  std::uint64_t limit = kNoLimit;
  std::string_view page_token;
  bool with_values = false;
};

namespace detail {

class ListingSource : public WordSource {
 public:
  virtual std::string next_page_token() = 0;
  virtual std::string_view value() const = 0;
};

}  // namespace detail

// The result of a listing. Its words are found as they are read, so reading them may throw.
class WordListing {
 public:
  explicit WordListing(std::unique_ptr<detail::ListingSource> source)
      : source_(source.get()), words_(std::move(source)) {}

  WordRange::iterator begin() const { return words_.begin(); }
  static WordRange::iterator end() noexcept { return {}; }
  // Returns the value of the word that was read last, which is valid as long as that word. It is
  // empty unless the request asked for values.
  std::string_view value() const { return source_->value(); }
  // Call it once the words have been read to their end. It is empty if no more follow.
  std::string next_page_token() const { return source_->next_page_token(); }

  WordRange take_words() && { return std::move(words_); }

 private:
  detail::ListingSource* source_;
  WordRange words_;
};

// How many words a PrefixRequest would list.
struct CountRequest {
  std::string_view prefix;
  Tolerance tolerance;
};

struct CountResult {
  std::uint64_t count = 0;
};

// Searches that forgive typos.

// The words within the tolerance of `word`, nearest first and then in byte order.
struct FuzzyRequest {
  std::string_view word;
  Tolerance tolerance{.distance = 1};
  std::uint64_t limit = kNoLimit;
  std::string_view page_token;
  bool allow_empty_pages = false;  // As in a GrepRequest.
  bool auto_distance = false;      // Replaces the tolerance's distance with distance_for_length().
  bool with_values = false;
};

struct FuzzyResult {
  std::vector<FuzzyMatch> matches;
  std::string next_page_token;
  std::vector<std::string> values;  // One for each match, if they were asked for.
  unsigned allowed_distance = 0;
};

// The heaviest of the words that a PrefixRequest would list. Equal weights come in byte order.
struct CompleteRequest {
  std::string_view prefix;
  Tolerance tolerance;
  std::uint64_t limit = 10;
  std::string_view page_token;
  std::uint64_t offset = 0;    // How many of the heaviest to leave out.
  bool nearest_first = false;  // Ranks by edit distance, and only then by weight.
  bool auto_distance = false;  // As in a FuzzyRequest.
  bool with_values = false;
};

struct CompleteResult {
  std::vector<Completion> completions;
  std::string next_page_token;  // Set only if the page was cut before the request's limit.
  // Each of these has one entry for each completion, if the request asked for it.
  std::vector<unsigned> distances;  // For `nearest_first`.
  std::vector<std::string> values;
  unsigned allowed_distance = 0;
};

// Records. <minlex/record.h> has the request and the result of a search.

// The part of the automaton around a word, for drawing it.
struct AroundRequest {
  std::string_view word;  // For a dictionary of records, it is folded, and its last word is taken.
  std::uint64_t limit = 3;  // The most arcs of a state, besides the word's own.
  std::uint64_t depth = 2;  // How many characters to go on after the word.
};

// An arc that reads one character, or a byte that is not UTF-8. States are numbered as they are
// met.
struct NearbyArc {
  std::uint64_t source = 0;
  std::uint64_t target = 0;
  std::string label;
  bool is_on_path = false;
  bool is_final = false;  // This and the next describe the target.
  bool has_more = false;  // It has arcs that are not listed.

  bool operator==(const NearbyArc&) const = default;
};

struct AroundResult {
  // The first has no label, and leads into the start state, 0. Then comes an arc for each character
  // of the word that the automaton can read, and then the others, nearest first.
  std::vector<NearbyArc> arcs;
};

// Finding words inside texts. <minlex/scan.h> has the request and the result of a scan.

// For each text, the words that it ends with, shortest first and then in byte order.
struct SuffixesOfRequest {
  std::span<const std::string_view> texts;
  SuffixOptions options;
};
struct SuffixesOfResult {
  std::vector<std::vector<std::string>> suffixes;
};

// Spelling.

// The misspelt words of a text that start at or after byte `from_offset`.
struct CheckRequest {
  std::string_view text;
  std::uint64_t from_offset = 0;
  DocumentOptions document;
};

struct CheckResult {
  std::vector<Misspelling> misspellings;
  bool is_truncated = false;  // More follow. Go on with an offset past the last one's.
};

// Whether each word is spelt right.
struct CheckWordsRequest {
  std::span<const std::string_view> words;
};

struct CheckWordsResult {
  std::vector<bool> are_right;
};

// The same, with up to `limit` suggestions for each wrong word.
struct SuggestRequest {
  std::span<const std::string_view> words;
  std::uint64_t limit = 10;
  bool also_for_right_words = false;  // A server does not take this.
};

struct SuggestResult {
  std::vector<Correction> corrections;
};

// Why a word is right or wrong.
struct WhyRequest {
  std::string_view word;
};

// Lemmas. The dictionary must have analyses.

// The readings of each word, sorted. An unknown word has none.
struct AnalyzeRequest {
  std::span<const std::string_view> words;
};

struct AnalyzeResult {
  std::vector<std::vector<Reading>> readings;
};

// The forms of a lemma, in byte order of the forms and then of their tags.
struct FormsRequest {
  std::string_view lemma;
  std::uint64_t limit = kNoLimit;
  std::string_view page_token;
};

struct FormsResult {
  std::vector<Form> forms;
  std::string next_page_token;
};

// Any number of threads may share a lexicon. Only minlex implements this interface, as each new
// query is a new pure virtual function: a lexicon that lacks it does not compile.
class Lexicon {
 public:
  virtual ~Lexicon() = default;

  virtual const DictionaryInfo& info() const = 0;

  virtual ContainsResult contains(const ContainsRequest& request) const = 0;
  virtual IdResult id(const IdRequest& request) const = 0;
  virtual WordResult word(const WordRequest& request) const = 0;
  virtual GetResult get(const GetRequest& request) const = 0;

  virtual WordListing prefix(const PrefixRequest& request) const = 0;
  virtual WordListing range(const RangeRequest& request) const = 0;
  virtual WordListing grep(const GrepRequest& request) const = 0;
  virtual WordListing prefixes_of(const PrefixesOfRequest& request) const = 0;
  virtual CountResult count(const CountRequest& request) const = 0;

  virtual FuzzyResult fuzzy(const FuzzyRequest& request) const = 0;
  virtual CompleteResult complete(const CompleteRequest& request) const = 0;
  virtual SearchResult search(const SearchRequest& request) const = 0;
  virtual AroundResult around(const AroundRequest& request) const = 0;

  virtual ScanResult scan(const ScanRequest& request) const = 0;
  virtual SuffixesOfResult suffixes_of(const SuffixesOfRequest& request) const = 0;

  virtual CheckResult check(const CheckRequest& request) const = 0;
  virtual CheckWordsResult check_words(const CheckWordsRequest& request) const = 0;
  virtual SuggestResult suggest(const SuggestRequest& request) const = 0;
  // The same lexicon, whose spelling also follows one user's words and costs. A server finds a
  // fault in the costs only when it is asked to suggest.
  virtual std::unique_ptr<Lexicon> with_preferences(const Preferences& preferences) const = 0;
  virtual Explanation why(const WhyRequest& request) const = 0;

  virtual AnalyzeResult analyze(const AnalyzeRequest& request) const = 0;
  virtual FormsResult forms(const FormsRequest& request) const = 0;

 protected:
  Lexicon() = default;
  Lexicon(const Lexicon&) = default;
  Lexicon& operator=(const Lexicon&) = default;
};

}  // namespace minlex
