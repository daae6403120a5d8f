#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "minlex/budget.h"
#include "minlex/dictionary.h"
#include "runtime/internal/record_index.h"

namespace minlex::records {

// What all the parts of one search use.
struct Scope {
  const Dictionary& dictionary;
  const RecordIndex& index;
  Budget& work;
  // Whether the query has a letter that stands_alone(). Only then may a typo stand for one, as
  // there are thousands, and trying each would slow every other search.
  bool has_lone_letters = false;
};

// How hard a search tries. Each includes those before it, and costs several times as much.
enum class Effort : std::uint8_t {
  kExact,
  kTypoInAWord,  // One typo, where each word of the query stands for one word of the name.
  kOneTypo,
  kTwoTypos,
};

constexpr unsigned distance_of(Effort effort) noexcept {
  return (effort >= Effort::kTypoInAWord ? 1U : 0U) + (effort == Effort::kTwoTypos ? 1U : 0U);
}

// A sequence of words that a term matches. All but the last are whole words.
struct TermMatch {
  // The ids that the first and the last word may have. A prefix allows many.
  IdRange first_word;
  IdRange last_word;
  IdRange postings;     // Those at which the sequence starts.
  std::uint32_t words;  // How many there are.
  std::uint32_t path;   // Where the ids of all but the last word start in TermMatches::paths.
  std::uint32_t bytes;  // The size of the folded letters that the term stands for.
  unsigned distance;
  bool is_whole;  // The term reaches the end of the word with the id `last_word.begin`.
};

struct TermMatches {
  std::vector<TermMatch> all;  // One sequence may be listed several times.
  std::vector<std::uint64_t> paths;
};

// The positions in a name at which a term matches.
struct Placement {
  IdRange positions;
  std::uint32_t bytes = 0;  // As in a TermMatch.
  unsigned distance = 0;
  bool is_whole = false;  // It covers its last word to the end.
};

// The folded letters of a query or of one of its words, and the sequences of words that they match.
// Separators do not count, so one term may match several consecutive words.
class Term {
 public:
  enum class Extent : std::uint8_t { kWholeWords, kPrefix };

  // `cuts` are the offsets in `letters` at which the query had separators, in order. The arguments
  // must outlive the term. It has no matches until find() is called.
  Term(const Scope& scope, std::string_view letters, std::span<const std::size_t> cuts,
       Extent extent)
      : scope_(&scope), letters_(letters), cuts_(cuts), extent_(extent) {}

  // Adds the matches of this effort, unless that has been done, and returns them. The lesser
  // distances must have been searched.
  std::span<const TermMatch> find(Effort effort);
  bool has_tried(Effort effort) const noexcept { return tried_ >= effort; }

  std::span<const TermMatch> matches() const noexcept { return matches_.all; }
  // Appends the postings of the matches with exactly this many typos.
  void add_postings(unsigned distance, std::vector<IdRange>& postings) const;

  // Calls `use` with each Placement that starts at this position and has at most this many typos.
  void for_each_placement(std::uint64_t position, unsigned distance, const auto& use) const {
    const std::uint64_t word = scope_->index.token(position) / kEndings;
    scope_->work.spend(1 + (matches_.all.size() / 8));
    for (const TermMatch& match : matches_.all) {
      if (word - match.first_word.begin < match.first_word.end - match.first_word.begin &&
          match.distance <= distance && is_at(match, position))
        use(Placement{
            {position, position + match.words},
            match.bytes,
            match.distance,
            match.is_whole && scope_->index.token(position + match.words - 1) / kEndings ==
                                  match.last_word.begin});
    }
  }

 private:
  bool is_at(const TermMatch& match, std::uint64_t position) const noexcept;

  const Scope* scope_;
  std::string_view letters_;
  std::span<const std::size_t> cuts_;
  Extent extent_;
  std::optional<Effort> tried_;
  TermMatches matches_;
};

// Sorts the ranges, and joins those that overlap or touch.
void join_ranges(std::vector<IdRange>& ranges);

}  // namespace minlex::records
