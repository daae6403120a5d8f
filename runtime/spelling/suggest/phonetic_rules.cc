#include "runtime/spelling/internal/phonetic_rules.h"

#include <algorithm>
#include <utility>

#include "base/internal/utf8.h"
#include "base/text/internal/letters.h"

namespace minlex::spelling {

std::optional<PhoneticRule> read_phonetic_rule(std::string_view pattern, std::string_view sound) {
  constexpr std::size_t kLongestRule = 64;
  if (pattern.size() + sound.size() > kLongestRule) return std::nullopt;
  const auto take = [&](char mark) {
    const bool is_there = pattern.starts_with(mark);
    pattern.remove_prefix(is_there ? 1 : 0);
    return is_there;
  };
  const auto take_letters = [&](std::size_t size) {
    const std::string_view letters = pattern.substr(0, size);
    pattern.remove_prefix(letters.size());
    return to_characters(Casing().upper(letters));
  };
  PhoneticRule rule;
  rule.letters = take_letters(pattern.find_first_of("(-<^$0123456789", 1));
  if (take('(')) {
    rule.then_one_of = take_letters(pattern.find(')'));
    if (!take(')')) return std::nullopt;
  }
  while (take('-')) ++rule.kept;
  rule.rescans = take('<');
  for (char digit = '0'; digit <= '9'; ++digit)
    rule.priority = take(digit) ? digit - '0' : rule.priority;
  rule.at_start = take('^');
  rule.restarts = take('^');
  rule.at_end = take('$');
  if (!pattern.empty() || rule.letters.empty() || rule.kept >= rule.size()) return std::nullopt;
  if (sound != "_") rule.sound = to_characters(sound);
  return rule;
}

void PhoneticRules::add(PhoneticRule rule) {
  const char32_t first = rule.letters.front();
  rules_[first].push_back(std::move(rule));
}

std::u32string PhoneticRules::letters() const {
  std::u32string all;
  for (const auto& [first, rules] : rules_) {
    for (const PhoneticRule& rule : rules) all += rule.letters + rule.then_one_of;
  }
  std::ranges::sort(all);
  all.erase(std::ranges::unique(all).begin(), all.end());
  return all;
}

const std::vector<PhoneticRule>& PhoneticRules::rules_for(char32_t first) const {
  static const std::vector<PhoneticRule> none;
  const auto found = rules_.find(first);
  return found == rules_.end() ? none : found->second;
}

void PhoneticRules::read(Reading& reading, char32_t next) const {
  reading.waiting += next;
  advance(reading, false);
}

PhoneticRules::Match PhoneticRules::match(const PhoneticRule& rule, std::u32string_view letters,
                                          bool is_at_start, bool is_whole) {
  const std::size_t common = std::min(letters.size(), rule.letters.size());
  if (rule.at_start && !is_at_start) return Match::kNo;
  for (std::size_t at = 1; at < common; ++at) {
    if (letters[at] != rule.letters[at]) return Match::kNo;
  }
  if (letters.size() < rule.size()) return is_whole ? Match::kNo : Match::kUndecided;
  if (!rule.then_one_of.empty() && rule.then_one_of.find(letters[common]) == std::u32string::npos)
    return Match::kNo;
  if (!rule.at_end) return Match::kYes;
  if (letters.size() > rule.size()) return Match::kNo;
  return is_whole ? Match::kYes : Match::kUndecided;
}

// A rule gives way to a follow-up rule, which starts at its last letter, goes on past it, and has
// at least its priority.
PhoneticRules::Match PhoneticRules::gives_way(const PhoneticRule& rule, std::u32string_view letters,
                                              bool is_whole) const {
  if (rule.size() < 2 || rule.kept != 0) return Match::kNo;
  letters.remove_prefix(rule.size() - 1);
  for (const PhoneticRule& other : rules_for(letters.front())) {
    if (other.size() < 2 || other.priority < rule.priority) continue;
    if (const Match found = match(other, letters, false, is_whole); found != Match::kNo)
      return found;
  }
  return Match::kNo;
}

void PhoneticRules::advance(Reading& reading, bool is_whole) const {
  static const PhoneticRule silence{.letters = U" "};
  while (!reading.waiting.empty()) {
    const PhoneticRule* chosen = &silence;
    for (const PhoneticRule& rule : rules_for(reading.waiting.front())) {
      const Match own = match(rule, reading.waiting, reading.is_at_start, is_whole);
      const Match other =
          own == Match::kYes ? gives_way(rule, reading.waiting, is_whole) : Match::kNo;
      if (own == Match::kUndecided || other == Match::kUndecided) return;
      if (own == Match::kNo || other == Match::kYes) continue;
      chosen = &rule;
      break;
    }
    const std::size_t used = chosen->size() - chosen->kept;
    // A sound that is read again must be no longer than its letters, so that reading comes to an
    // end.
    reading.is_rescanning =
        chosen->rescans && !reading.is_rescanning && chosen->sound.size() <= used;
    reading.waiting.erase(0, used);
    if (reading.is_rescanning) {
      reading.waiting.insert(0, chosen->sound);
      continue;
    }
    reading.is_at_start = chosen->restarts;
    for (const char32_t sound : chosen->sound) {
      if (!reading.key.ends_with(sound)) reading.key += sound;
    }
  }
}

}  // namespace minlex::spelling
