#include "runtime/spelling/suggest/error_model.h"

#include <algorithm>
#include <bit>
#include <tuple>
#include <utility>

#include "base/internal/line_ends.h"
#include "base/internal/utf8.h"
#include "runtime/internal/file_parts.h"

namespace minlex::spelling {
namespace {

bool is_word_mark(char32_t c) { return c == '\'' || c == '-' || c == '.'; }

void lower_to(std::int16_t& cost, int cheaper) {
  cost = static_cast<std::int16_t>(std::min<int>(cost, cheaper));
}

// A rule of REP says the more, the fewer there are and the longer its text is.
int cost_of_replacement(const Replacement& change, const Rules& rules, const EditCosts& costs) {
  constexpr int kForADoubling = 7;
  constexpr int kForALetter = 8;
  const auto doublings =
      static_cast<int>(std::bit_width(std::min<std::size_t>(rules.replacements.size(), 64))) - 1;
  const auto letters =
      static_cast<int>(std::min<std::size_t>(count_characters(change.from), 8)) - 1;
  return costs.rep + std::max(0, (kForADoubling * doublings) - (kForALetter * letters));
}

// A MAP group that lists both cases gives each edit four times.
void keep_cheapest_of_equals(std::vector<CostedEdit>& edits) {
  const auto change_of = [](const CostedEdit& edit) {
    const Replacement& change = edit.change;
    return std::tie(change.from, change.to, change.at_start, change.at_end);
  };
  std::ranges::sort(edits, {},
                    [&](const CostedEdit& edit) { return std::pair(change_of(edit), edit.cost); });
  edits.erase(std::ranges::unique(edits, {}, change_of).begin(), edits.end());
}

}  // namespace

bool ErrorModel::is_vowel(std::size_t row) noexcept {
  return row == kOtherVowel ||
         (row >= 'a' &&
          std::string_view("aeiouy").find(static_cast<char>(row)) != std::string_view::npos);
}

ErrorModel::ErrorModel(const Language& language, EditCosts costs)
    : costs_(std::move(costs)),
      casing_(language.casing),
      orthography_(orthography_of(language.words)),
      prior_(language, orthography_, costs_) {
  const Rules& rules = language.rules;
  fill_rows(rules);
  constexpr std::size_t kMostAccented = 64;
  for (const char32_t c : to_characters(casing_.lower(rules.letters_by_frequency))) {
    if (letter(c).bare != c && accented_letters_.find(c) == std::u32string::npos &&
        accented_letters_.size() < kMostAccented)
      accented_letters_ += c;
  }
  add_keyboard(rules.keyboard.empty() ? orthography_.keyboard : rules.keyboard);
  add_sounds(orthography_.same_sounds, costs_.same_sound);
  add_sounds(orthography_.close_sounds, costs_.sound);
  add_sounds(orthography_.loose_sounds, costs_.loose_sound);
  add_phonetic_rules(language.words);
  add({"'", "’"}, costs_.accent);
  add({"’", "'"}, costs_.accent);
  add({"'", " "}, 2 * costs_.wrong);
  add({"ss", "ß"}, costs_.accent);
  add({"ß", "ss"}, costs_.accent);
  add({"oe", "œ"}, costs_.accent);
  add({"ae", "æ"}, costs_.accent);
  add({"s", "ß"}, costs_.missing_double);
  for (const Replacement& change : rules.replacements)
    add(change, cost_of_replacement(change, rules, costs_));
  constexpr std::size_t kMostRelated = 64;
  for (const std::vector<std::string>& group : rules.related) {
    const auto members = std::span(group).first(std::min(group.size(), kMostRelated));
    for (const std::string& typed : members) {
      for (const std::string& meant : members) add({typed, casing_.lower(meant)}, costs_.map);
    }
  }
  for (const CostedEdit& edit : costs_.edits) add(edit.change, edit.cost);
  for (std::vector<CostedEdit>& edits : edits_) keep_cheapest_of_equals(edits);
  for (std::size_t typed = 0; typed < kAscii; ++typed) {
    cheapest_wrong_[typed] = std::ranges::min(wrong_[typed]);
  }
  cheapest_missing_ = std::ranges::min(missing_);
  fill_letter_tables();
}

void ErrorModel::fill_letter_tables() {
  constexpr std::size_t kLeadOfTwo = 0xC0;
  constexpr std::size_t kLeadOfThree = 0xE0;
  for (char32_t c = 0; c < meant_letters_.size(); ++c) {
    meant_letters_[c] = describe(c);
    if (c >= kAscii) rows_with_lead_[kLeadOfTwo + (c / 64)] |= row_bit(meant_letters_[c].row);
  }
  std::fill(rows_with_lead_.begin() + kLeadOfThree, rows_with_lead_.end(), kAllRows);
  for (std::size_t typed = 0; typed < kAscii; ++typed) {
    cheap_rows_[typed] = row_bit(typed);
    for (std::size_t meant = 0; meant < kAscii; ++meant) {
      if (std::min(wrong_[typed][meant], missing_[meant]) < little_room())
        cheap_rows_[typed] |= row_bit(meant);
    }
  }
}

ErrorModel::MeantLetter ErrorModel::describe(char32_t meant) const {
  const char32_t lower = casing_.lower(meant);
  const char32_t bare = meant < kAscii ? letter(meant).lower : letter(lower).bare;
  const auto row = static_cast<std::uint8_t>(row_for_bare(bare));
  return {lower, bare, missing_[row], row, lower != meant};
}

// Fills in the basic costs of wrong and missing letters. TRY lists the letters by frequency, so a
// later letter costs a little more, which helps to rank words in a dictionary without weights.
void ErrorModel::fill_rows(const Rules& rules) {
  const std::string order = casing_.lower(rules.letters_by_frequency);
  for (std::size_t meant = 0; meant < kAscii; ++meant) {
    const auto c = static_cast<char32_t>(meant);
    const int rank = static_cast<int>(std::min<std::size_t>(order.find(static_cast<char>(c)), 26));
    const int rarity = order.empty() || meant <= kOtherVowel ? 0 : costs_.rare_letter * rank / 26;
    const bool is_meant_vowel = is_vowel(c);
    const int missing = is_meant_vowel ? costs_.missing_vowel : costs_.missing;
    missing_[meant] = static_cast<std::int16_t>(
        std::max(1, is_word_mark(c) ? costs_.missing_mark : missing + rarity));
    for (Row& row : wrong_) row[meant] = static_cast<std::int16_t>(costs_.wrong + rarity);
    if (!is_meant_vowel) continue;
    for (std::size_t typed = 0; typed < kAscii; ++typed) {
      if (is_vowel(typed)) lower_to(wrong_[typed][meant], costs_.wrong_vowel + rarity);
    }
  }
}

void ErrorModel::add_keyboard(std::string_view rows) {
  const std::u32string keys = to_characters(casing_.lower(rows));
  for (std::size_t i = 1; i < keys.size(); ++i) {
    if (keys[i - 1] == '|' || keys[i] == '|') continue;
    neighbours_.emplace_back(keys[i - 1], keys[i]);
    neighbours_.emplace_back(keys[i], keys[i - 1]);
  }
  std::ranges::sort(neighbours_);
  for (const auto& [typed, meant] : neighbours_) {
    neighbour_bits_[typed % 64] |= std::uint64_t{1} << (meant % 64);
    add({to_utf8(typed), to_utf8(meant)}, costs_.wrong_key, false);
  }
}

void ErrorModel::add_sounds(std::string_view groups, int cost) {
  const auto spelling = [](std::string_view field) {
    return std::string(field == "0" ? "" : field);
  };
  while (!groups.empty()) {
    std::string_view group = groups.substr(0, groups.find('|'));
    groups.remove_prefix(std::min(group.size() + 1, groups.size()));
    const std::uint32_t at_start = group.ends_with('^') ? 1 : 0;
    const std::uint32_t at_end = group.ends_with('$') ? 1 : 0;
    group.remove_suffix(std::size_t{2} * (at_start + at_end));
    for (std::string_view typed = group; !typed.empty();) {
      const std::string from = spelling(take_field(typed));
      for (std::string_view meant = group; !meant.empty();)
        add({from, spelling(take_field(meant)), at_start, at_end}, cost);
    }
  }
}

void ErrorModel::add_phonetic_rules(const Dictionary& words) {
  PhoneticRules rules;
  const auto add_rule = [&](std::string_view pattern, std::string_view sound) {
    if (std::optional<PhoneticRule> rule = read_phonetic_rule(pattern, sound))
      rules.add(std::move(*rule));
  };
  const TextPairs own = container_of(words).text_pairs(format::kPhoneticsSection);
  for (const auto& [pattern, sound] : own) add_rule(pattern, sound);
  for (std::string_view rest = own.empty() ? orthography_.phonetic_rules : ""; !rest.empty();) {
    const std::string_view pattern = take_field(rest);
    add_rule(pattern, take_field(rest));
  }
  phonetics_ = PhoneticMachine(rules);
}

// Adds an edit. An unanchored replacement of one ASCII letter by another goes into the rows, and
// any other edit into the lists. A slip of the finger is rare at the first letter, but a wrong
// belief about the spelling is less so, which gives it an entry of its own for the start.
void ErrorModel::add(Replacement change, int cost, bool is_belief) {
  if (casing_.lower(change.from) != change.from) {
    change.from = casing_.lower(change.from);
    change.to = casing_.lower(change.to);
  }
  if (change.from == change.to) return;
  const auto is_ascii_letter = [](const std::string& text) {
    return text.size() == 1 && text[0] >= 'a' && text[0] <= 'z';
  };
  const bool is_anywhere = change.at_start == 0 && change.at_end == 0;
  if (is_anywhere && is_ascii_letter(change.from) && is_ascii_letter(change.to)) {
    lower_to(wrong_[change.from[0]][change.to[0]], cost);
    if (!is_belief) return;
    change.at_start = 1;
  }
  if (change.to.find(' ') != std::string::npos && !change.from.empty()) {
    splits_.push_back({change, cost});
  }
  edits_[static_cast<std::uint8_t>(change.from[0])].push_back({std::move(change), cost});
}

int ErrorModel::extra(char32_t before, char32_t typed, char32_t after) const {
  if (typed == ' ') return costs_.extra_space;
  int cost = is_vowel(row_of(typed)) ? costs_.extra_vowel : costs_.extra;
  if (typed == before) cost = std::min(cost, costs_.extra_double);
  const auto touches = [&](char32_t other) {
    return ((neighbour_bits_[typed % 64] >> (other % 64)) & 1U) != 0 &&
           std::ranges::binary_search(neighbours_, std::pair(typed, other));
  };
  return cost > costs_.extra_key && (touches(before) || touches(after)) ? costs_.extra_key : cost;
}

}  // namespace minlex::spelling
