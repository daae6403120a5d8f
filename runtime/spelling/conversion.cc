#include "runtime/spelling/internal/conversion.h"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <span>
#include <tuple>
#include <utility>

#include "base/internal/utf8.h"

namespace minlex::spelling {

Conversion::Conversion(std::vector<Replacement> rules) : rules_(std::move(rules)) {
  std::ranges::sort(rules_, {}, [](const Replacement& rule) {
    return std::tuple(static_cast<std::uint8_t>(rule.from[0]), -std::ssize(rule.from),
                      rule.at_end == 0, rule.at_start == 0, std::string_view(rule.to));
  });
  for (const Replacement& rule : rules_) ++starts_[static_cast<std::uint8_t>(rule.from[0]) + 1];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  assert(starts_.back() == rules_.size());
}

const Replacement* Conversion::rule_at(std::string_view word, std::size_t at) const noexcept {
  const auto byte = static_cast<std::uint8_t>(word[at]);
  for (std::size_t i = starts_[byte]; i < starts_[byte + 1]; ++i) {
    if (applies_at(rules_[i], word, at)) return &rules_[i];
  }
  return nullptr;
}

std::string Conversion::apply(std::string_view word) const {
  std::string result;
  std::size_t copied = 0;
  for (std::size_t at = 0; at < word.size(); ++at) {
    const Replacement* const rule = rule_at(word, at);
    if (rule == nullptr) continue;
    assert(copied <= at);
    result.append(word, copied, at - copied).append(rule->to);
    copied = at + rule->from.size();
    at = copied - 1;
  }
  result.append(word, copied);
  return result;
}

Conversion removal_of(std::string_view characters) {
  std::vector<Replacement> rules;
  while (!characters.empty()) rules.push_back({to_utf8(take_character(characters))});
  return Conversion(std::move(rules));
}

std::vector<Replacement> respellings_of(const Rules& rules) {
  if (rules.output_conversions.empty()) return {};
  const Conversion input(rules.input_conversions);
  std::vector<Replacement> respellings;
  for (const Replacement& rule : rules.output_conversions) {
    if (rule.at_start == 0 && rule.at_end == 0 && rule.from != rule.to && rule.from != "'" &&
        rule.from != "’" && input.apply(rule.to) == rule.from)
      respellings.push_back(rule);
  }
  return respellings;
}

std::string with_other_apostrophes(std::string_view word) {
  static const Conversion to_curly({Replacement{"'", "’"}});
  static const Conversion to_straight({Replacement{"’", "'"}});
  return (word.find('\'') != std::string_view::npos ? to_curly : to_straight).apply(word);
}

}  // namespace minlex::spelling
