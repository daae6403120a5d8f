#include "minlex/edit_matcher.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <utility>

#include "base/internal/utf8.h"
#include "base/text/internal/folding.h"
#include "minlex/error.h"

namespace minlex {

namespace {

Folded folded_for(const Tolerance& tolerance, char32_t c) {
  return Folding{tolerance.ignore_case, tolerance.ignore_accents, tolerance.case_rules}(c);
}

}  // namespace

EditMatcher::EditMatcher(std::string_view query, const Tolerance& tolerance, Extent extent,
                         Budget* work)
    : tolerance_(tolerance),
      k_(tolerance.distance),
      extent_(extent),
      is_folding_(tolerance.ignore_case || tolerance.ignore_accents),
      work_(work) {
  check(tolerance);
  if (work != nullptr) work->spend(query.size());
  padded_.assign(k_, kOnlyAccent);
  while (!query.empty()) {
    for (const char32_t c : folded_for(tolerance, take_character(query))) padded_ += c;
  }
  length_ = padded_.size() - k_;
  padded_.append((2 * k_) + 2, kOnlyAccent);
}

void EditMatcher::check(const Tolerance& tolerance) {
  if (tolerance.distance <= kMaxDistance) return;
  throw Error(ErrorCode::kInvalidArgument,
              "the distance can be at most " + std::to_string(kMaxDistance) + "; ask for less");
}

// Before any input, the query's first j characters are j edits away.
EditMatcher::State EditMatcher::start() const {
  static_assert((2 * kMaxDistance) + 1 <= 16, "the band must fit in 16 bits");
  State state;
  assert(k_ <= kMaxDistance);
  for (unsigned edits = 0; edits <= k_; ++edits) {
    const auto skipped = static_cast<unsigned>(std::min<std::size_t>(edits, length_));
    state.within[edits] = static_cast<std::uint16_t>(((2U << skipped) - 1) << k_);
  }
  state.has_matched = extent_ == Extent::kPrefix && length_ <= k_;
  return state;
}

// Computes the next row of the table for the character `c`.
void EditMatcher::advance(State& state, char32_t c) const noexcept {
  if (state.has_matched || state.within[k_] == 0) return;
  unsigned equal = 0;
  for (unsigned bit = 0; bit <= 2 * k_; ++bit) {
    equal |= (padded_[state.characters + bit] == c ? 1U : 0U) << bit;
  }
  // `inside` masks the cells that do not lie past the query's end. The subtraction cannot wrap,
  // because a row that can still match has read at most length_ + k_ characters.
  const std::size_t places = std::min<std::size_t>(length_ + k_ - state.characters, (2 * k_) + 1);
  const unsigned inside = (1U << places) - 1;
  const unsigned swaps = tolerance_.transpositions ? equal >> 1U : 0;
  // These are the old and the new bit vector for one edit fewer.
  unsigned old_fewer = 0;
  unsigned new_fewer = 0;
  for (unsigned edits = 0; edits <= k_; ++edits) {
    const unsigned old = state.within[edits];
    // The terms are a match, a replacement, an extra character in the word, a character missing
    // from the word, and the second half of a transposition.
    new_fewer = inside & ((old & equal) | old_fewer | (old_fewer >> 1U) | (new_fewer << 1U) |
                          (state.half_swapped[edits] & (equal << 1U)));
    state.within[edits] = static_cast<std::uint16_t>(new_fewer);
    state.half_swapped[edits] = static_cast<std::uint16_t>(old_fewer & swaps);
    old_fewer = old;
  }
  ++state.characters;
  state.has_matched = extent_ == Extent::kPrefix && distance_so_far(state) <= k_;
}

void EditMatcher::read_folded(State& state, char32_t c) const {
  for (const char32_t folded : folded_for(tolerance_, c)) advance(state, folded);
}

// Buffers one byte of a multi-byte character, and reads the character once it is complete.
void EditMatcher::read_part(State& state, char byte) const {
  if (!is_utf8_continuation(byte)) read_pending(state);
  state.pending[state.pending_size++] = byte;
  const auto lead = static_cast<std::uint8_t>(state.pending[0]);
  if (int{state.pending_size} >= std::min(std::countl_one(lead), 4)) read_pending(state);
}

// Reads the buffered bytes. Each byte that is not part of valid UTF-8 counts as a character.
void EditMatcher::read_pending(State& state) const {
  const std::array<char, 4> bytes = state.pending;
  std::string_view rest(bytes.data(), std::exchange(state.pending_size, 0));
  while (!rest.empty()) read(state, take_character(rest));
}

unsigned EditMatcher::distance_so_far(const State& state) const noexcept {
  const std::size_t bit = length_ + k_ - state.characters;
  unsigned edits = bit <= 2 * std::size_t{k_} ? 0 : k_ + 1;
  while (edits <= k_ && ((state.within[edits] >> bit) & 1) == 0) ++edits;
  return edits;
}

unsigned EditMatcher::distance(State state) const {
  read_pending(state);
  return state.has_matched ? 0 : distance_so_far(state);
}

}  // namespace minlex
