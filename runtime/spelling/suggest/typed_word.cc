#include "runtime/spelling/suggest/typed_word.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "base/internal/utf8.h"

namespace minlex::spelling {

TypedWord::TypedWord(std::string_view word, const Casing& casing, const ErrorModel& model)
    : model_(model), casing_(casing), lower_(casing.lower(word)) {
  const EditCosts& costs = model.costs();
  places_.reserve(word.size() + 1);
  edits_.reserve(16 * word.size());
  texts_.reserve(24 * word.size());
  for (std::string_view rest = lower_; !rest.empty() && !word.empty();) {
    const char* start = rest.data();
    const char32_t lower = take_character(rest);
    places_.push_back({.bytes = {start, rest.data()},
                       .offset = static_cast<std::uint32_t>(start - lower_.data()),
                       .lower = lower,
                       .bare = letter(lower).bare,
                       .surcharge = rest.empty() ? costs.last_letter : 0,
                       .capital_cost = is_upper(take_character(word)) ? 0 : costs.letter_case});
  }
  places_.push_back({.bytes = std::string_view(lower_).substr(lower_.size()),
                     .offset = static_cast<std::uint32_t>(lower_.size()),
                     .surcharge_before = costs.last_letter,
                     .capital_cost = costs.letter_case});
  places_.front().surcharge = places_.front().surcharge_before = costs.first_letter;
  places_.back().surcharge = kNever;  // There is no letter to replace.
  assert(lower_.size() <= kMostBytes);
  label_costs_.resize(places_.size());
  for (std::uint32_t at = 0; at < places_.size(); ++at) {
    add_edits(at);
    chain_edits(at);
    add_letter_costs(at);
  }
}

// This gives what costs_of() does for each ASCII character, but does most of them in bulk.
void TypedWord::add_letter_costs(std::uint32_t at) {
  const Place& here = places_[at];
  LabelCosts& costs = label_costs_[at];
  const auto fill = [&](LabelCosts::Row& row, const ErrorModel::Row& plain, int surcharge) {
    for (std::size_t c = 0; c < row.size(); ++c) row[c] = static_cast<Cost>(plain[c] + surcharge);
    const int for_capital = surcharge + here.capital_cost;
    for (std::size_t c = 'A'; c <= 'Z'; ++c)
      row[c] = static_cast<Cost>(plain[c + 0x20] + for_capital);
  };
  fill(costs.missing, model_.missing(), here.surcharge_before);
  fill(costs.wrong, *here.wrong, here.surcharge);
  for (const char32_t c : {here.bare, letter(here.bare).upper, U'I'}) {
    if (c >= ErrorModel::kAscii) continue;
    const LetterCosts own = costs_of(here, model_.meant_letter(c));
    costs.missing[c] = own.missing;
    costs.wrong[c] = own.wrong;
  }
  costs.missing[0] = costs.wrong[0] = kNever;
  // A listed edit after this letter doubles it, which need not be repeated here at a higher cost.
  if (here.lower < ErrorModel::kAscii &&
      std::cmp_greater_equal(costs.missing[here.lower], model_.costs().missing_double))
    costs.missing[here.lower] = kNever;
  // Costs fit in 15 bits, and SSE2 has a vector minimum only for signed numbers of this size.
  const auto smaller = [](Cost a, Cost b) {
    return static_cast<std::int16_t>(a) < static_cast<std::int16_t>(b) ? a : b;
  };
  for (std::size_t c = 0; c < ErrorModel::kAscii; ++c)
    costs.least[c] = smaller(smaller(costs.missing[c], costs.wrong[c]), costs.listed[c]);
}

void TypedWord::add_edits(std::uint32_t at) {
  const EditCosts& costs = model_.costs();
  Place& here = places_[at];
  here.reach = costs.reach_at_start + (static_cast<int>(at) * costs.reach_per_letter);
  here.wrong = &model_.wrong(here.lower);
  here.cheap_rows = model_.cheap_rows(here.lower);
  here.cheapest_of_any_letter = model_.cheapest_missing() + here.surcharge_before;
  here.first_edit = static_cast<std::uint32_t>(edits_.size());
  if (at != 0) add_edit(at, at, places_[at - 1].bytes, costs.missing_double);
  add_model_edits(at, model_.edits_from(0));
  if (at != length()) {
    here.cheapest_of_any_letter =
        std::min(here.cheapest_of_any_letter, model_.cheapest_wrong(here.lower) + here.surcharge);
    const char32_t before = at == 0 ? 0 : places_[at - 1].lower;
    add_edit(at, at + 1, {},
             model_.extra(before, here.lower, places_[at + 1].lower) + here.surcharge);
    add_swaps(at);
    if (here.lower != 0) add_model_edits(at, model_.edits_from(here.bytes.front()));
  }
}

void TypedWord::chain_edits(std::uint32_t at) {
  Place& here = places_[at];
  // A few edits are sorted faster by inserting them into their chains.
  constexpr std::size_t kFewEdits = 32;
  if (edits_.size() - here.first_edit > kFewEdits) {
    std::ranges::sort(std::span(edits_).subspan(here.first_edit), {},
                      [](const Edit& edit) { return std::pair(edit.cost, edit.text_start); });
    edits_.resize(std::min<std::size_t>(edits_.size(), here.first_edit + kMostEdits));
  }
  LabelCosts& costs = label_costs_[at];
  costs.listed.fill(kNever);
  here.cheapest = here.cheapest_of_any_letter;
  const std::span edits = std::span(edits_).subspan(here.first_edit);
  for (auto number = static_cast<std::uint16_t>(edits.size()); number-- != 0;) {
    Edit& edit = edits[number];
    std::uint16_t* link = &costs.first_listed[edit.label];
    Cost* linked_cost = &costs.listed[edit.label];
    while (*linked_cost < edit.cost) {
      linked_cost = &edits[*link].dearer_cost;
      link = &edits[*link].dearer;
    }
    edit.dearer = std::exchange(*link, number);
    edit.dearer_cost = std::exchange(*linked_cost, edit.cost);
    here.cheapest = std::min<int>(here.cheapest, edit.cost);
  }
}

void TypedWord::add_swaps(std::uint32_t at) {
  const EditCosts& costs = model_.costs();
  const Place& here = places_[at];
  const auto reorder = [&](std::initializer_list<std::uint32_t> order, int cost) {
    const auto next = static_cast<std::uint32_t>(at + order.size());
    if (next > length() || places_[at + *order.begin()].lower == here.lower) return;
    std::array<char, 12> letters{};  // Up to three.
    char* end = letters.data();
    for (const std::uint32_t from : order)
      end = std::ranges::copy(places_[at + from].bytes, end).out;
    add_edit(at, next, {letters.data(), end}, cost + (here.surcharge / 2));
  };
  reorder({1, 0}, costs.swap);
  reorder({2, 1, 0}, costs.far_swap);
  reorder({1, 2, 0}, costs.moved);
  reorder({2, 0, 1}, costs.moved);
  // A listed edit's text is exact, so a swap of letters that also lack an accent needs its own.
  const Place& next = places_[at + 1];
  if (at + 1 == length() || next.lower == here.lower) return;
  const int cost = costs.swap + (costs.accent / 2) + (here.surcharge / 2);
  for (const char32_t accented : model_.accented_letters()) {
    const char32_t bare = letter(accented).bare;
    if (bare == here.lower) add_edit(at, at + 2, std::string(next.bytes) + to_utf8(accented), cost);
    if (bare == next.lower) add_edit(at, at + 2, to_utf8(accented).append(here.bytes), cost);
  }
}

void TypedWord::add_model_edits(std::uint32_t at, std::span<const CostedEdit> edits) {
  const char* const start = places_[at].bytes.data();
  const char second_byte = at == length() ? '\0' : start[1];
  for (const auto& [change, cost] : edits) {
    // Most edits differ from the word at their second byte, if they have one.
    if (change.from.size() > 1 && change.from[1] != second_byte) continue;
    if (!applies_at(change, lower_, static_cast<std::size_t>(start - lower_.data()))) continue;
    std::uint32_t next = at;
    while (places_[next].bytes.data() < start + change.from.size()) ++next;
    add_edit(at, next, change.to, cost + (at == 0 ? model_.costs().first_sound : 0));
  }
}

void TypedWord::add_edit(std::uint32_t at, std::uint32_t next, std::string_view text, int cost) {
  store_edit(at, next, text, cost);
  if (at != 0 || text.empty()) return;
  const std::string capitalized = casing_.capitalized(text);
  if (capitalized != text) store_edit(at, next, capitalized, cost + places_[at].capital_cost);
}

void TypedWord::store_edit(std::uint32_t at, std::uint32_t next, std::string_view text, int cost) {
  assert(at <= next && next <= length());
  if (cost > kMostCost || text.size() > kMostBytes) return;
  const Place& here = places_[at];
  Edit& edit = edits_.emplace_back();
  // Every edit costs at least 1, so that a search cannot apply edits forever.
  edit.cost = static_cast<Cost>(std::max(cost, 1));
  edit.typed_size = static_cast<std::uint16_t>(places_[next].offset - here.offset);
  edit.text_start = static_cast<std::uint32_t>(texts_.size());
  edit.text_size = static_cast<std::uint16_t>(text.size());
  edit.second_byte = static_cast<std::uint8_t>(text.size() < 2 ? 0 : text[1]);
  if (text.empty()) {
    const EditCosts& costs = model_.costs();
    edit.label = kRemoval;
    // The missing letter may come one place later, where the reach is greater.
    edit.is_half_of_wrong =
        next == at + 1 && edit.cost + std::min(costs.missing, costs.missing_vowel) >=
                              costs.wrong + here.surcharge + costs.reach_per_letter;
    Edit after_missing = edit;
    after_missing.label = kRemovalAfterMissing;
    if (!after_missing.is_half_of_wrong) edits_.push_back(after_missing);
    return;
  }
  edit.label = static_cast<std::uint8_t>(text[0]);
  texts_.append(text);
  if (next != at + 1) return;
  const char32_t meant = take_character(text);
  edit.is_wrong_letter =
      meant != 0 && text.empty() && costs_of(here, model_.meant_letter(meant)).wrong <= edit.cost;
}

}  // namespace minlex::spelling
