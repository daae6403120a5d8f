#include "compiler/hunspell/normal_form.h"

#include <algorithm>
#include <string>

#include "base/internal/utf8.h"
#include "base/text/internal/nfc_segments.h"
#include "base/text/internal/plain_text.h"
#include "compiler/input/internal/text_file.h"
#include "minlex/unicode.h"
#include "runtime/spelling/internal/conversion.h"

namespace minlex::hunspell {
namespace {

bool is_in_nfc(std::string_view text) {
  std::string scratch;
  return !may_need_normalizing(text) || to_nfc(text, scratch).data() == text.data();
}

// Whether normalizing may join the text's first character to a character before it.
bool may_combine(std::string_view text) {
  return may_need_normalizing(text.substr(0, 4)) &&
         first_normalization_segment("a" + to_utf8(first_character(text))).size() > 1;
}

bool all_texts(const Description& description, const auto& test) {
  return std::ranges::all_of(
             description.affixes.affixes,
             [&](const Affix& affix) { return test(affix.strip) && test(affix.append); }) &&
         std::ranges::all_of(description.stems, test, &Stem::word);
}

bool attaches_inside_letter(const Affix& affix) {
  return may_combine(affix.append) || may_combine(affix.strip);
}

void compose_texts(Description& description) {
  AffixRules& affixes = description.affixes;
  const auto compose = [&](std::string_view& text) {
    if (!is_in_nfc(text)) text = affixes.texts.keep(composed(std::string(text)));
  };
  for (Stem& stem : description.stems) {
    compose(stem.word);
    compose(stem.fields);
  }
  for (Affix& affix : affixes.affixes) {
    for (std::string_view* text : {&affix.strip, &affix.append, &affix.fields}) compose(*text);
    affix.condition = affixes.condition(composed(affix.condition->text()), affix.is_prefix);
  }
}

}  // namespace

void settle_normal_form(Description& description) {
  AffixRules& affixes = description.affixes;
  const auto is_in_nfd = [](std::string_view text) {
    return ascii_prefix_size(text) == text.size() || to_nfd(text) == text;
  };
  const bool attaches_inside = std::ranges::any_of(affixes.affixes, attaches_inside_letter);
  bool is_composed = !affixes.affixes.empty() && all_texts(description, is_in_nfc);
  const bool is_decomposed =
      !is_composed && !affixes.affixes.empty() && all_texts(description, is_in_nfd);
  affixes.is_decomposed = is_decomposed && attaches_inside;
  if (affixes.affixes.empty() || (is_decomposed && !attaches_inside)) {
    compose_texts(description);
    is_composed = true;
  }
  // A prefix may also strip a letter and leave its accent, or stand before a stem that starts with
  // one.
  const auto may_expose_mark = [](const Affix& affix) {
    return affix.is_prefix && may_need_normalizing(affix.strip);
  };
  description.needs_normalizing =
      !is_composed || attaches_inside || std::ranges::any_of(affixes.affixes, may_expose_mark) ||
      (std::ranges::any_of(affixes.affixes, &Affix::is_prefix) &&
       std::ranges::any_of(description.stems, may_combine, &Stem::word));
}

void respell_rules(spelling::Rules& rules) {
  const std::vector<spelling::Replacement> respellings = spelling::respellings_of(rules);
  if (respellings.empty()) return;
  rules.options |= spelling::kRespelt;
  const auto respell = [conversion = spelling::Conversion(respellings)](auto&... texts) {
    ((texts = conversion.apply(texts)), ...);
  };
  for (spelling::Replacement& rule : rules.replacements) respell(rule.from, rule.to);
  std::erase_if(rules.replacements,
                [](const spelling::Replacement& rule) { return rule.from == rule.to; });
  for (std::vector<std::string>& group : rules.related) std::ranges::for_each(group, respell);
  for (spelling::JoinPattern& join : rules.join_patterns)
    respell(join.end, join.begin, join.replacement);
}

TextPairs spelling_variants(const spelling::Rules& rules) {
  TextPairs variants;
  if (rules.output_conversions.empty()) return variants;
  for (const spelling::Replacement& rule : spelling::respellings_of(rules))
    variants.emplace_back(rule.from, rule.to);
  // The words keep the dictionary's apostrophe, so the one that OCONV prints is the variant.
  const spelling::Conversion input(rules.input_conversions);
  for (const spelling::Replacement& rule : rules.output_conversions) {
    if ((rule.from == "'" || rule.from == "’") && rule.to != rule.from &&
        input.apply(rule.to) == rule.from)
      variants.emplace_back(rule.to, rule.from);
  }
  return variants;
}

}  // namespace minlex::hunspell
