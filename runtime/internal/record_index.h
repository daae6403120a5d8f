#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "minlex/dictionary.h"
#include "runtime/internal/container.h"
#include "runtime/internal/values.h"
#include "runtime/internal/weights.h"

// In a dictionary of records, the automaton holds the folded words of the names. The names
// themselves are one array of tokens, a token for each word, with the heaviest row first. So of two
// positions in that array, the smaller belongs to the better row.
//
// Each token has a posting. The postings are sorted by the tokens from theirs to the end of its
// name, which makes them a suffix array (Manber and Myers, 1993) over words. Each word's postings
// are therefore a range, and so are those of a prefix of a word, and of a sequence of words.
namespace minlex {

// A token is a word's id times kEndings, plus what follows the word. A name without any word has
// one token, whose id is the number of words.
enum Ending : std::uint8_t { kEndsRow, kEndsName, kGoesOn };
inline constexpr std::uint64_t kEndings = 4;

// The row of every so many tokens is stored, and the rows between them are counted.
inline constexpr std::uint64_t kTokensInABlock = 16;

// The value of a posting, among this many tokens. It is greater if its word starts a name, and then
// the smaller its position is, so the tree of maxima finds the postings that rank first.
constexpr std::uint64_t posting_of(std::uint64_t position, bool starts_name, std::uint64_t tokens) {
  return (starts_name ? 2 * tokens : tokens) - 1 - position;
}

// The postings are cut into 16 zones of equal size. A posting's neighbours are a bit for the zone
// of each other word of its name, so that most names that lack a word are ruled out without reading
// them.
using Zones = std::uint16_t;

// Returns the zones of the postings with these indexes, of which there must be at least one.
constexpr Zones zones_of(IdRange indexes, std::uint64_t tokens) {
  return static_cast<Zones>((2U << (16 * (indexes.end - 1) / tokens)) -
                            (1U << (16 * indexes.begin / tokens)));
}

// Calls use(index, neighbours) for each posting of a name, given their indexes.
template <typename Index>
void for_each_neighbours(std::span<const Index> indexes, std::uint64_t tokens, const auto& use) {
  Zones once = 0;
  Zones twice = 0;
  for (const std::uint64_t index : indexes) {
    const Zones zone = zones_of({index, index + 1}, tokens);
    twice |= once & zone;
    once |= zone;
  }
  for (const std::uint64_t index : indexes)
    use(index, static_cast<Zones>(twice | (once & ~zones_of({index, index + 1}, tokens))));
}

// The keys in the section of columns.
inline constexpr std::string_view kSearchColumnKey = "search";
inline constexpr std::string_view kFilterColumnKey = "filter";
inline constexpr std::string_view kSeparatorKey = "separator";

inline constexpr std::size_t kMaxFilterColumns = 64;

// A row's facets are the values of its filter columns. Each is stored between two bytes that UTF-8
// lacks, so that looking for one is a search for a substring.
inline std::string facet_of(std::size_t column, std::string_view value) {
  return std::string{'\xFE', static_cast<char>(column)}.append(value).append(1, '\xFF');
}

// The sections of a dictionary of records. Like a layout, it trusts no byte of its file: whatever
// positions and rows it hands out are safe to hand back.
class RecordIndex {
 public:
  // `file` must outlive this object, and must have the flag of records.
  explicit RecordIndex(const Container& file);

  // Fills in what `info` says about records.
  void describe(DictionaryInfo& info) const;
  const std::string& alias_separator() const noexcept { return alias_separator_; }

  std::uint64_t size() const noexcept { return tokens_.elements; }
  // Past the last position, this gives the last token.
  std::uint64_t token(std::uint64_t position) const noexcept {
    return tokens_.number(std::min(position, size() - 1));
  }
  bool goes_on(std::uint64_t position) const noexcept {
    return position + 1 < size() && tokens_.number(position) % kEndings == kGoesOn;
  }
  void prefetch_token(std::uint64_t position) const noexcept { tokens_.prefetch(position); }

  const Weights& postings() const noexcept { return postings_; }
  bool starts_name(std::uint64_t posting) const noexcept { return posting >= size(); }
  std::uint64_t position_of(std::uint64_t posting) const noexcept {
    return std::min(size() - 1 - (starts_name(posting) ? posting - size() : posting), size() - 1);
  }
  Zones neighbours(std::uint64_t index) const noexcept {
    return detail::load<Zones>(neighbours_.data, index);
  }
  // Returns the postings of the words with these ids.
  IdRange postings_of(IdRange words) const noexcept {
    const auto start_of = [&](std::uint64_t id) {
      return std::min(starts_.number(std::min<std::uint64_t>(id, starts_.elements - 1)), size());
    };
    const std::uint64_t begin = start_of(words.begin);
    return {begin, std::max(begin, start_of(words.end))};
  }
  // The token `depth` places after that of the posting with this index.
  std::uint64_t token_after(std::uint64_t index, std::uint64_t depth) const noexcept {
    return token(position_of(postings_.of(index)) + depth);
  }
  // Returns the index of the first of the postings whose token at `depth` is at least `least`.
  // Their earlier tokens must be equal.
  std::uint64_t lower_bound(IdRange postings, std::uint64_t depth,
                            std::uint64_t least) const noexcept {
    for (std::uint64_t count = postings.end - postings.begin; count != 0;) {
      const std::uint64_t half = count / 2;
      const bool is_less = token_after(postings.begin + half, depth) < least;
      postings.begin += is_less ? half + 1 : 0;
      count = is_less ? count - half - 1 : half;
    }
    return postings.begin;
  }

  // Returns the positions of the name that has this position.
  IdRange name_around(std::uint64_t position) const;
  // Returns how many names of its row come before the one that starts here.
  std::uint64_t names_before(std::uint64_t start, Budget& work) const;
  std::uint64_t row_at(std::uint64_t position) const;

  // Returns a row as JSON.
  std::string record(std::uint64_t row) const;
  void prefetch_record(std::uint64_t row) const { __builtin_prefetch(rows_.of(row).data()); }
  // Requires a file with filter columns.
  std::string_view facets(std::uint64_t row) const { return facets_.of(row); }

  void verify() const;

 private:
  void verify_tokens() const;
  void verify_postings() const;

  const Container* file_;
  TextPairs columns_;
  std::string alias_separator_;
  Section tokens_;
  Section block_rows_;
  Section starts_;
  Section neighbours_;
  Weights postings_;
  std::uint64_t row_count_;
  std::uint64_t phrase_count_;
  Values rows_;
  Values phrases_;
  Values facets_;
};

// Throws kUnsupported if the dictionary has records. `job` ends the sentence "so it cannot be".
void refuse_records(const Dictionary& dictionary, std::string_view job);

}  // namespace minlex
