#include "compiler/hunspell/rule_lines.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>
#include <vector>

#include "compiler/hunspell/directives.h"

namespace minlex::hunspell {
namespace {

using spelling::Replacement;

std::string with_blanks_marked(std::string text) {
  std::ranges::replace(text, ' ', '_');
  return text;
}

void add_replacements(std::string_view name, const std::vector<Replacement>& table,
                      RuleLines& lines) {
  for (const Replacement& rule : table) {
    lines.insert(fmt::format("{} {}{}{}{}{}", name, rule.at_start != 0 ? "^" : "",
                             with_blanks_marked(rule.from), rule.at_end != 0 ? "$" : "",
                             rule.to.empty() ? "" : " ", with_blanks_marked(rule.to)));
  }
}

void add_word_rules(const spelling::Rules& rules, const AffixRules* affixes, RuleLines& lines) {
  for (const auto& [name, option] : kOptions) {
    if (rules.has(option == spelling::kNoRepeatedStem ? option | spelling::kNoRepeatedPart
                                                      : option))
      lines.emplace(name);
  }
  if (rules.has(spelling::kTurkicCase)) lines.emplace("LANG tr");
  if (rules.has(spelling::kHungarian)) lines.emplace("LANG hu");
  for (const auto& [name, text] : kTexts) {
    if (!(rules.*text).empty()) lines.insert(fmt::format("{} {}", name, rules.*text));
  }
  add_replacements("ICONV", rules.input_conversions, lines);
  add_replacements("OCONV", rules.output_conversions, lines);
  add_replacements("BREAK", rules.breaks, lines);
  add_replacements("REP", rules.replacements, lines);
  for (const std::vector<std::string>& group : rules.related)
    lines.insert(fmt::format("MAP ({})", fmt::join(group, ")(")));
  if (rules.most_parts != 0) lines.insert(fmt::format("COMPOUNDWORDMAX {}", rules.most_parts));
  if (rules.most_syllables != 0)
    lines.insert(fmt::format("COMPOUNDSYLLABLE {} {}", rules.most_syllables, rules.vowels));
  const auto after_slash = [&](Flag flag) {
    if (flag == kNoFlag) return std::string();
    return "/" + (affixes != nullptr ? affixes->name_of(flag) : std::to_string(flag));
  };
  for (const spelling::JoinPattern& join : rules.join_patterns) {
    lines.insert(fmt::format("CHECKCOMPOUNDPATTERN {}{} {}{}{}{}",
                             join.ends_with_stem != 0 ? "0" : join.end, after_slash(join.end_flag),
                             join.begin, after_slash(join.begin_flag),
                             join.replacement.empty() ? "" : " ", join.replacement));
  }
}

std::string line_of(const Affix& affix, const AffixRules& affixes) {
  const auto or_zero = [](std::string_view text) { return text.empty() ? "0" : text; };
  std::string continuation;
  for (const Flag flag : affix.continuation) {
    if (continuation.empty() || affixes.flag_type == FlagType::kNumber)
      continuation += continuation.empty() ? '/' : ',';
    continuation += affixes.name_of(flag);
  }
  return fmt::format("{} {} {} {}{} {}{}{}{}", affix.is_prefix ? "PFX" : "SFX",
                     affixes.name_of(affix.flag), or_zero(affix.strip), or_zero(affix.append),
                     continuation, affix.condition->size() == 0 ? "." : affix.condition->text(),
                     affix.fields.empty() ? "" : " ", affix.fields,
                     affix.crosses ? "" : " # no cross product");
}

void add_affix_rules(const AffixRules& affixes, RuleLines& lines) {
  for (const auto& [name, member] : kFlagDirectives) {
    if (affixes.flags.*member != kNoFlag)
      lines.insert(fmt::format("{} {}", name, affixes.name_of(affixes.flags.*member)));
  }
  for (const auto& [name, member] : kSwitches) {
    if (affixes.*member) lines.emplace(name);
  }
  if (affixes.flag_type == FlagType::kLong) lines.emplace("FLAG long");
  if (affixes.flag_type == FlagType::kNumber) lines.emplace("FLAG num");
  if (affixes.shortest_part != AffixRules().shortest_part)
    lines.insert(fmt::format("COMPOUNDMIN {}", affixes.shortest_part));
  for (const std::vector<RuleStep>& rule : affixes.compound_rules) {
    std::string line = "COMPOUNDRULE ";
    for (const RuleStep& step : rule) {
      line += "(" + affixes.name_of(step.flag) + ")";
      if (step.is_optional != 0) line += step.repeats != 0 ? '*' : '?';
    }
    lines.insert(std::move(line));
  }
  for (const Affix& affix : affixes.affixes) lines.insert(line_of(affix, affixes));
}

}  // namespace

RuleLines rule_lines(const spelling::Rules& rules, const AffixRules* affixes) {
  RuleLines lines;
  add_word_rules(rules, affixes, lines);
  if (affixes != nullptr) add_affix_rules(*affixes, lines);
  return lines;
}

std::string first_conflict(const Description& a, const Description& b) {
  std::vector<std::string> lines;
  std::ranges::set_symmetric_difference(rule_lines(a.rules, &a.affixes),
                                        rule_lines(b.rules, &b.affixes), std::back_inserter(lines));
  const auto found = std::ranges::find_if(
      lines, [](const std::string& line) { return !line.starts_with("REP "); });
  return found == lines.end() ? std::string() : *found;
}

}  // namespace minlex::hunspell
