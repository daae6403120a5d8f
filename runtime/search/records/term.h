#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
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
  // Without such a letter in the query, no typo stands for a letter that is a word by itself. There
  // are thousands of those, and trying each would slow every other search.
  bool has_lone_letters = false;
};

// A sequence of words that a term matches. All but the last are whole words.
struct TermMatch {
  IdRange first_word;  // The ids that the first word may have.
  IdRange last_word;
  IdRange postings;     // Those at which the sequence starts.
  IdRange name_ends;    // Those of them at which it is exactly the rest of a name.
  std::uint32_t words;  // How many there are.
  std::uint32_t path;   // Where the ids of all but the last word start in TermMatches::paths.
  std::uint32_t bytes;  // The size of the folded letters that the term stands for.
  unsigned distance;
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
};

// The folded letters of a query or of one of its words, and the sequences of words that they match.
// Separators do not count, so one term may match several consecutive words.
class Term {
 public:
  enum class Extent : std::uint8_t { kWholeWords, kPrefix };

  // The arguments must outlive the term. It has no matches until find() is called.
  Term(const Scope& scope, std::string_view letters, Extent extent)
      : scope_(&scope), letters_(letters), extent_(extent) {}

  // Finds the matches with up to this many typos, unless that has been done.
  void find(unsigned distance);

  std::span<const TermMatch> matches() const noexcept { return matches_.all; }
  // The fewest typos that any match can have, as far as the searches so far show.
  unsigned least_distance() const noexcept { return least_distance_; }
  // Appends the postings of the matches with exactly this many typos.
  void add_postings(unsigned distance, std::vector<IdRange>& postings) const;

  // Calls `use` with each Placement that starts at this position and has at most this many typos.
  void for_each_placement(std::uint64_t position, unsigned distance, const auto& use) const {
    const std::uint64_t word = scope_->index.token(position) / kEndings;
    if ((first_words_[word / 64 % first_words_.size()] >> (word % 64) & 1U) == 0) return;
    scope_->work.spend(1 + (matches_.all.size() / 8));
    for (const TermMatch& match : matches_.all) {
      if (word - match.first_word.begin < match.first_word.end - match.first_word.begin &&
          match.distance <= distance && is_at(match, position))
        use(Placement{{position, position + match.words}, match.bytes, match.distance});
    }
  }

 private:
  bool is_at(const TermMatch& match, std::uint64_t position) const noexcept;
  void mark_first_words(IdRange ids) noexcept;

  const Scope* scope_;
  std::string_view letters_;
  Extent extent_;
  unsigned distances_searched_ = 0;
  unsigned least_distance_ = 0;
  TermMatches matches_;
  // A bit for each id that a match can start with, modulo the number of bits.
  std::array<std::uint64_t, 32> first_words_{};
};

// Sorts the ranges, and joins those that overlap or touch.
void join_ranges(std::vector<IdRange>& ranges);

}  // namespace minlex::records
