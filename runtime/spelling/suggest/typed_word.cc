#include "runtime/spelling/suggest/typed_word.h"

#include <algorithm>
#include <cassert>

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
                       .lower = lower,
                       .bare = letter(lower).bare,
                       .surcharge = rest.empty() ? costs.last_letter : 0,
                       .capital_cost = is_upper(take_character(word)) ? 0 : costs.letter_case});
  }
  places_.push_back({.bytes = std::string_view(lower_).substr(lower_.size()),
                     .surcharge_before = costs.last_letter,
                     .capital_cost = costs.letter_case});
  places_.front().surcharge = places_.front().surcharge_before = costs.first_letter;
  ascii_costs_.reserve(places_.size());
  for (std::uint32_t at = 0; at < places_.size(); ++at) {
    add_edits(at);
    add_ascii_costs(at);
  }
  texts_.append(2, '\0');
}

TypedWord::LetterCosts TypedWord::costs_of(std::uint32_t place, char32_t meant) const {
  const Place& here = places_[place];
  const char32_t lower = casing_.lower(meant);
  const char32_t bare = meant < ErrorModel::kAscii ? letter(meant).lower : letter(lower).bare;
  const int capital = lower != meant ? here.capital_cost : 0;
  const std::size_t row = bare < ErrorModel::kAscii ? bare : 0;
  int wrong = capital;
  if (lower != here.lower)
    wrong += bare == here.bare ? model_.costs().accent : (*here.wrong)[row] + here.surcharge;
  return {static_cast<std::int16_t>(model_.missing()[row] + here.surcharge_before + capital),
          meant == here.lower || here.bytes.empty() ? kNever : static_cast<std::int16_t>(wrong)};
}

// This gives what costs_of() does for each ASCII character, but does most of them in bulk.
void TypedWord::add_ascii_costs(std::uint32_t at) {
  const Place& here = places_[at];
  AsciiCosts& costs = ascii_costs_.emplace_back();
  const auto raised = [](LetterCosts plain, int missing, int wrong) {
    return LetterCosts{static_cast<std::int16_t>(plain.missing + missing),
                       static_cast<std::int16_t>(plain.wrong + wrong)};
  };
  const ErrorModel::Row& missing = model_.missing();
  const ErrorModel::Row& wrong = *here.wrong;
  for (std::size_t c = 0; c < costs.size(); ++c)
    costs[c] = raised({missing[c], wrong[c]}, here.surcharge_before,
                      here.bytes.empty() ? kNever : here.surcharge);
  for (std::size_t c = 'A'; c <= 'Z'; ++c)
    costs[c] = raised(costs[c | 0x20U], here.capital_cost, here.capital_cost);
  for (const char32_t c : {here.bare, letter(here.bare).upper, U'I'}) {
    if (c < costs.size()) costs[c] = costs_of(at, c);
  }
  costs[0] = {kNever, kNever};
  // A listed edit after this letter doubles it, which need not be repeated here at a higher cost.
  if (here.lower < costs.size() && costs[here.lower].missing >= model_.costs().missing_double)
    costs[here.lower].missing = kNever;
}

void TypedWord::add_edits(std::uint32_t at) {
  const EditCosts& costs = model_.costs();
  Place& here = places_[at];
  here.reach = costs.reach_at_start + (static_cast<int>(at) * costs.reach_per_letter);
  here.wrong = &model_.wrong(here.lower);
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
  std::sort(edits_.begin() + here.first_edit, edits_.end(), [](const Edit& a, const Edit& b) {
    return std::pair(a.cost, a.text_start) < std::pair(b.cost, b.text_start);
  });
  edits_.resize(std::min<std::size_t>(edits_.size(), here.first_edit + kMostEdits));
  for (std::uint32_t number = here.first_edit; number < edits_.size(); ++number) {
    if (edits_[number].cost_if_new[kAfterMissing] == kNever)
      places_[at + 1].removal_before = number;
  }
  edits_.resize(edits_.size() + kUsualEdits, {.cost = kNever});
  here.cheapest = std::min(here.cheapest_of_any_letter, edits_[here.first_edit].cost);
}

void TypedWord::add_swaps(std::uint32_t at) {
  const EditCosts& costs = model_.costs();
  const Place& here = places_[at];
  for (std::uint32_t other = at + 1; other <= at + 2 && other < length(); ++other) {
    if (places_[other].lower == here.lower) continue;
    std::string swapped(places_[other].bytes);
    swapped.append(other == at + 2 ? places_[at + 1].bytes : "").append(here.bytes);
    add_edit(at, other + 1, swapped,
             (other == at + 1 ? costs.swap : costs.far_swap) + (here.surcharge / 2));
  }
}

void TypedWord::add_model_edits(std::uint32_t at, std::span<const CostedEdit> edits) {
  const char* const start = places_[at].bytes.data();
  for (const auto& [change, cost] : edits) {
    // Most edits differ from the word at their second byte, if they have one.
    if (change.from.size() > 1 && change.from[1] != start[1]) continue;
    if (!applies_at(change, lower_, static_cast<std::size_t>(start - lower_.data()))) continue;
    std::uint32_t next = at;
    while (places_[next].bytes.data() < start + change.from.size()) ++next;
    add_edit(at, next, change.to, cost + (at == 0 ? places_[at].surcharge / 2 : 0));
  }
}

std::array<std::int16_t, 4> TypedWord::costs_if_new(std::uint32_t at, std::uint32_t next,
                                                    std::string_view text, int cost) const {
  const auto own = static_cast<std::int16_t>(cost);
  if (next != at + 1) return {own, own, own, own};
  if (text.empty()) {
    const EditCosts& costs = model_.costs();
    const int with_missing = cost + std::min(costs.missing, costs.missing_vowel);
    if (with_missing >= costs.wrong + costs.last_letter) return {own, own, kNever, kNever};
  } else if (const char32_t meant = take_character(text); text.empty() && meant != 0) {
    if (costs_of(at, meant).wrong <= cost) return {own, kNever, own, kNever};
  }
  return {own, own, own, own};
}

void TypedWord::add_edit(std::uint32_t at, std::uint32_t next, std::string_view text, int cost) {
  assert(at <= next && next <= length());
  const auto add = [&](std::string_view spelt, int price) {
    // Every edit costs at least 1, so that a search cannot apply edits forever.
    price = std::max(price, 1);
    edits_.push_back(
        {price, costs_if_new(at, next, spelt, price), next,
         static_cast<std::uint32_t>(texts_.size()), static_cast<std::uint32_t>(spelt.size()),
         spelt.empty() ? UINT64_MAX : label_bit(static_cast<std::uint8_t>(spelt.front()))});
    for (const char byte : spelt) texts_.push_back(byte);
  };
  add(text, cost);
  if (at != 0 || text.empty()) return;
  const std::string capitalized = casing_.capitalized(text);
  if (capitalized != text) add(capitalized, cost + places_[at].capital_cost);
}

}  // namespace minlex::spelling
