#include "automata/regex/terms.h"

#include <algorithm>
#include <cassert>

namespace minlex::automata {

using Term = Terms::Term;

Terms::Terms(const Limits& limits) : limits_(limits) {
  make(Kind::kSet, {});
  make(Kind::kSequence, {});
  assert(kind(kNothing) == Kind::kSet && kind(kEmptyWord) == Kind::kSequence);
}

Term Terms::make(Kind kind, Parts parts) {
  const bool is_list = kind == Kind::kSequence || kind == Kind::kChoice;
  if (is_list && parts.size() == 1) return parts.front();
  Facts facts{parts.size(), false};
  if (kind != Kind::kSet) {
    std::size_t nullable = 0;
    for (const Term part : parts) {
      facts.length += length(part);
      nullable += facts_[part].matches_empty_word ? 1 : 0;
    }
    facts.matches_empty_word = kind == Kind::kStar || kind == Kind::kOptional ||
                               nullable >= (kind == Kind::kChoice ? 1 : parts.size());
  }
  parts.insert(parts.begin(), static_cast<std::uint32_t>(kind));
  const Term term = table_.number_of(parts);
  if (term == facts_.size()) facts_.push_back(facts);
  spend(limits_, 8 + (parts.size() / 2));
  check_size(limits_, "the pattern", 0,
             table_.bytes() + bytes_of(facts_) + (4 * std::min(facts.length, 1UL << 40U)));
  return term;
}

Terms::Parts Terms::flatten(Term term, Kind kind) const {
  return this->kind(term) == kind ? Parts(parts(term).begin(), parts(term).end()) : Parts{term};
}

CharacterSet Terms::characters(Term term) const {
  assert(kind(term) == Kind::kSet);
  std::vector<Range> ranges;
  for (std::size_t i = 0; i < parts(term).size(); i += 2)
    ranges.push_back({parts(term)[i], parts(term)[i + 1]});
  return CharacterSet(std::move(ranges));
}

Term Terms::set(const CharacterSet& characters) {
  Parts ends;
  for (const Range& range : characters.ranges()) ends.insert(ends.end(), {range.first, range.last});
  return make(Kind::kSet, std::move(ends));
}

Term Terms::sequence_of(std::span<const Term> items) {
  return make(Kind::kSequence, {items.begin(), items.end()});
}

// Rewrites x(yx)*y as (xy)+, where x or y may be empty, if the star at items[loop] has such
// neighbours. Returns the index of the loop afterwards.
std::size_t Terms::absorb_neighbours(Parts& items, std::size_t loop) {
  assert(kind(items[loop]) == Kind::kStar);
  const Parts body = flatten(parts(items[loop])[0], Kind::kSequence);
  const auto star = items.begin() + static_cast<std::ptrdiff_t>(loop);
  const auto after = std::mismatch(body.begin(), body.end(), star + 1, items.end()).first;
  const auto before =
      std::mismatch(body.rbegin(), body.rend(), std::reverse_iterator(star), items.rend())
          .first.base();
  if (after < before) return loop;
  Parts rotated(before, body.end());
  rotated.insert(rotated.end(), body.begin(), before);
  const auto first = star - (body.end() - before);
  *first = make(Kind::kPlus, {sequence_of(rotated)});
  items.erase(first + 1, first + 1 + std::ssize(body));
  return loop - (body.end() - before);
}

// Concatenates, and simplifies x*x* to x* and x(yx)*y to (xy)+.
Term Terms::sequence(Term a, Term b) {
  if (a == kNothing || b == kNothing) return kNothing;
  Parts items = flatten(a, Kind::kSequence);
  for (const Term item : flatten(b, Kind::kSequence)) {
    if (items.empty() || item != items.back() || kind(item) != Kind::kStar) items.push_back(item);
  }
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (kind(items[i]) == Kind::kStar) i = absorb_neighbours(items, i);
  }
  return make(Kind::kSequence, std::move(items));
}

// Drops the operators that the star makes redundant: (x?)* is x*, and (x*|y+)* is (x|y)*.
Term Terms::star(Term term) {
  Term body = kNothing;
  for (const Term outer :
       flatten(kind(term) == Kind::kOptional ? parts(term)[0] : term, Kind::kChoice)) {
    const bool is_loop = kind(outer) == Kind::kStar || kind(outer) == Kind::kPlus;
    if (outer != kEmptyWord) body = plain_choice(body, is_loop ? parts(outer)[0] : outer);
  }
  return body == kNothing ? kEmptyWord : make(Kind::kStar, {body});
}

Term Terms::optional(Term term) {
  if (term == kNothing) return kEmptyWord;
  if (facts_[term].matches_empty_word) return term;
  return kind(term) == Kind::kPlus ? make(Kind::kStar, {parts(term)[0]})
                                   : make(Kind::kOptional, {term});
}

// Returns a|b without factoring. It drops duplicate alternatives, merges all sets into one, and
// turns an empty alternative into the operator ?.
Term Terms::plain_choice(Term a, Term b) {
  bool is_optional = false;
  std::vector<Range> ranges;
  Parts others;
  for (const Term side : {a, b}) {
    is_optional = is_optional || side == kEmptyWord || kind(side) == Kind::kOptional;
    for (const Term item :
         flatten(kind(side) == Kind::kOptional ? parts(side)[0] : side, Kind::kChoice)) {
      if (kind(item) == Kind::kSet) {
        const CharacterSet members = characters(item);
        ranges.insert(ranges.end(), members.ranges().begin(), members.ranges().end());
      } else if (item != kEmptyWord) {
        others.push_back(item);
      }
    }
  }
  std::ranges::sort(others);
  others.erase(std::ranges::unique(others).begin(), others.end());
  if (!ranges.empty()) others.insert(others.begin(), set(CharacterSet(std::move(ranges))));
  const Term result = others.empty() ? kNothing : make(Kind::kChoice, std::move(others));
  return is_optional ? optional(result) : result;
}

// Factors out a common prefix and suffix: xay|xby becomes x(a|b)y. Returns kNothing if the terms
// have neither.
Term Terms::factored_choice(Term a, Term b) {
  const Parts a_items = flatten(a, Kind::kSequence);
  const Parts b_items = flatten(b, Kind::kSequence);
  const std::size_t head = std::ranges::mismatch(a_items, b_items).in1 - a_items.begin();
  const std::span a_rest = std::span(a_items).subspan(head);
  const std::span b_rest = std::span(b_items).subspan(head);
  const std::size_t tail =
      std::ranges::mismatch(a_rest.rbegin(), a_rest.rend(), b_rest.rbegin(), b_rest.rend()).in1 -
      a_rest.rbegin();
  if (head + tail == 0) return kNothing;
  const Term a_middle = sequence_of(a_rest.first(a_rest.size() - tail));
  const Term middle = plain_choice(a_middle, sequence_of(b_rest.first(b_rest.size() - tail)));
  const Term start = sequence(sequence_of(std::span(a_items).first(head)), middle);
  return sequence(start, sequence_of(a_rest.last(tail)));
}

Term Terms::choice(Term a, Term b) {
  if (a == kNothing || b == kNothing) return a == kNothing ? b : a;
  const Term factored = factored_choice(a, b);
  return factored != kNothing ? factored : plain_choice(a, b);
}

}  // namespace minlex::automata
