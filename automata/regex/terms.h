#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "automata/core/sequence_table.h"
#include "automata/regex/character_set.h"
#include "minlex/automata/regex.h"

namespace minlex::automata {

// A pool of regular expressions over characters, called terms, from which to_regex() builds its
// result. Terms are hash-consed: structurally equal terms have the same number, so they are stored
// once and compared in constant time. Each operation simplifies its result by a few algebraic
// rules, which look only at the top levels of the operands.
class Terms {
 public:
  using Term = std::uint32_t;
  using Parts = std::vector<Term>;
  // The parts of a kSet are the first and last character of each of its ranges. The parts of the
  // other kinds are their subterms.
  enum class Kind : std::uint8_t { kSet, kSequence, kChoice, kStar, kPlus, kOptional };
  static constexpr Term kNothing = 0;    // The empty language: a set with no parts.
  static constexpr Term kEmptyWord = 1;  // A sequence with no parts.

  explicit Terms(const Limits& limits);

  Term set(const CharacterSet& characters);
  Term sequence(Term a, Term b);
  Term choice(Term a, Term b);
  Term star(Term term);

  Kind kind(Term term) const noexcept { return static_cast<Kind>(table_[term][0]); }
  // The result is valid until the next term is made.
  std::span<const std::uint32_t> parts(Term term) const noexcept { return table_[term].subspan(1); }
  // Requires a term of the kind kSet.
  CharacterSet characters(Term term) const;
  // Estimates the length of the term when it is written as a pattern.
  std::uint64_t length(Term term) const noexcept { return facts_[term].length; }

 private:
  struct Facts {
    std::uint64_t length;
    bool matches_empty_word;
  };

  // Interns a term as it is, except that a sequence or choice of one part is that part.
  Term make(Kind kind, Parts parts);
  // Returns the parts of `term` if it has the given kind, and otherwise just `term`.
  Parts flatten(Term term, Kind kind) const;
  std::size_t absorb_neighbours(Parts& items, std::size_t loop);
  Term optional(Term term);
  Term plain_choice(Term a, Term b);
  Term factored_choice(Term a, Term b);
  Term sequence_of(std::span<const Term> items);

  Limits limits_;
  SequenceTable table_;
  std::vector<Facts> facts_;
};

// Returns `term` as a pattern in the given notation.
std::string write_term(const Terms& terms, Terms::Term term, Notation notation,
                       const Limits& limits);

}  // namespace minlex::automata
