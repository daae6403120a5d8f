#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "automata/core/sequence_table.h"
#include "automata/regex/character_set.h"
#include "minlex/automata/regex.h"

namespace minlex::automata {

// Regular expressions over characters, simplified as they are made. Equal ones are one number.
class Terms {
 public:
  using Term = std::uint32_t;
  using Parts = std::vector<Term>;
  // A set's parts are its ranges' ends. The empty word is the sequence of nothing, and the empty
  // language the set of nothing.
  enum class Kind : std::uint8_t { kSet, kSequence, kChoice, kStar, kPlus, kOptional };
  static constexpr Term kNothing = 0;
  static constexpr Term kEmptyWord = 1;

  explicit Terms(const Limits& limits);

  Term set(const CharacterSet& characters);
  Term sequence(Term a, Term b);
  Term choice(Term a, Term b);
  Term star(Term term);

  Kind kind(Term term) const noexcept { return static_cast<Kind>(table_[term][0]); }
  // Valid until the next term is made.
  std::span<const std::uint32_t> parts(Term term) const noexcept { return table_[term].subspan(1); }
  CharacterSet characters(Term term) const;
  // About how long it is when written.
  std::uint64_t length(Term term) const noexcept { return facts_[term].length; }

 private:
  struct Facts {
    std::uint64_t length;
    bool matches_empty_word;
  };

  Term make(Kind kind, Parts parts);
  // Its parts if it is of that kind, and else itself.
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

std::string write_term(const Terms& terms, Terms::Term term, Notation notation,
                       const Limits& limits);

}  // namespace minlex::automata
