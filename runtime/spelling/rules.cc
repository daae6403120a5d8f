#include "runtime/spelling/internal/rules.h"

#include <algorithm>

#include "base/internal/utf8.h"
#include "runtime/spelling/record_codec.h"

namespace minlex::spelling {

// To add a field, increment this number and list the field under the new revision.
constexpr unsigned kRulesRevision = 0;

template <>
struct RecordFields<Replacement> {
  static void list(auto& rule, auto& pass) {
    pass.since(0, rule.from, rule.to, rule.at_start, rule.at_end);
  }
};

template <>
struct RecordFields<JoinPattern> {
  static void list(auto& join, auto& pass) {
    pass.since(0, join.end, join.begin, join.replacement, join.end_flag, join.begin_flag,
               join.ends_with_stem);
  }
};

template <>
struct RecordFields<PartClass> {
  static void list(auto& part, auto& pass) {
    pass.since(0, part.traits, part.prefix_bytes, part.suffix_bytes, part.flags);
  }
};

template <>
struct RecordFields<Rules> {
  static void list(auto& rules, auto& pass) {
    pass.since(0, rules.options, rules.ignored, rules.word_characters, rules.input_conversions,
               rules.output_conversions, rules.breaks, rules.letters_by_frequency, rules.keyboard,
               rules.replacements, rules.related, rules.most_parts, rules.most_syllables,
               rules.vowels, rules.join_patterns, rules.part_classes);
  }
};

std::size_t Rules::syllables_in(std::string_view text) const {
  std::size_t count = 0;
  while (!text.empty())
    count += vowels.find(to_utf8(take_character(text))) != std::string::npos ? 1 : 0;
  return count;
}

Replacement anchored(std::string_view from, std::string_view to) {
  Replacement rule{std::string(from), std::string(to)};
  rule.at_start = from.size() > 1 && from.starts_with('^') ? 1 : 0;
  rule.at_end = from.size() > 1 + rule.at_start && from.ends_with('$') ? 1 : 0;
  rule.from = from.substr(rule.at_start, from.size() - rule.at_start - rule.at_end);
  std::ranges::replace(rule.from, '_', ' ');
  std::ranges::replace(rule.to, '_', ' ');
  return rule;
}

std::vector<std::byte> serialize(const Rules& rules) { return write_record(rules, kRulesRevision); }

Rules read_rules(const Container& file) {
  const Section section = file.section(format::kRulesSection);
  if (section.data == nullptr) return {.breaks = {{"-"}}};
  return read_rules(file, section.bytes());
}

Rules read_rules(const Container& file, std::span<const std::byte> section) {
  auto rules = read_record<Rules>(file, section, kRulesRevision);
  if ((rules.options & ~kKnownOptions) != 0)
    file.from_newer_release("spelling options " + std::to_string(rules.options));
  for (const auto* list :
       {&rules.input_conversions, &rules.output_conversions, &rules.breaks, &rules.replacements}) {
    if (std::ranges::count(*list, "", &Replacement::from) != 0) {
      file.damaged("a spelling rule matches the empty text");
    }
  }
  return rules;
}

}  // namespace minlex::spelling
