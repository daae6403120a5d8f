#include "runtime/spelling/language.h"

#include <algorithm>
#include <memory>

#include "base/text/internal/plain_text.h"
#include "minlex/fuzzy.h"
#include "minlex/text.h"
#include "runtime/internal/file_parts.h"
#include "runtime/internal/visit_layout.h"
#include "runtime/internal/wide_characters.h"

namespace minlex::spelling {
namespace {

std::uint64_t greatest_weight_in(const Dictionary& words) {
  if (changes_of(words) == nullptr || !words.info().has_weights)
    return stored_weights(words).greatest();
  const std::vector<Completion> heaviest = complete(words, "", {.limit = 1});
  return heaviest.empty() ? 0 : heaviest.front().weight;
}

template <Graph G>
ScriptSet first_scripts_of(const G& graph) {
  ScriptSet scripts;
  const auto add = [&](State /*target*/, char32_t c) {
    if (script_of(c) > kAnyScript) scripts.set(script_of(c));
  };
  for (Arc arc = graph.first_arc(graph.root()); arc != kNoArc; arc = graph.next_arc(arc)) {
    if (graph.label(arc) < 0x80) {
      add(graph.target(arc), graph.label(arc));
    } else {
      for_each_wide_character<Direction::kForward>(graph, arc, add);
    }
  }
  return scripts;
}

}  // namespace

ScriptSet scripts_in(const WordTree& words) { return first_scripts_of(words); }

Language::Language(const Dictionary& dictionary)
    : words(dictionary),
      changed(changes_of(words)),
      greatest_weight(greatest_weight_in(words)),
      rules(read_rules(container_of(words))),
      casing{case_rules_of(words)},
      input(rules.input_conversions),
      output(rules.output_conversions),
      removal(removal_of(rules.ignored)),
      respelling(rules.has(kRespelt) ? respellings_of(rules) : std::vector<Replacement>()),
      marks(inner_dictionary(words, format::kMarksSection)),
      compounds(inner_dictionary(words, format::kCompoundsSection)),
      respells_joins(std::ranges::any_of(
          rules.join_patterns, [](const JoinPattern& join) { return !join.replacement.empty(); })) {
  for (std::size_t value = 0; value < byte_classes.size(); ++value) {
    const auto byte = static_cast<char>(value);
    std::uint8_t& classes = byte_classes[value];
    if (byte >= 'A' && byte <= 'Z') classes |= kCapital;
    if (value >= 0x80) classes |= kBeyondAscii;
    if (may_need_normalizing({&byte, 1})) classes |= kMayNormalize;
    if (input.may_start_with(byte) || removal.may_start_with(byte)) classes |= kMayConvert;
  }
  // A break is recognized by its last byte, because in UTF-8 many letters share a first byte.
  for (const Replacement& rule : rules.breaks) {
    byte_classes[static_cast<std::uint8_t>(rule.from.back())] |= kMayBreak;
  }
}

std::string Language::own_form(std::string_view word) const {
  std::string scratch;
  const auto normalized = [&](std::string_view text) {
    const bool may_change = words.info().is_nfc_text && !is_plain_text(text) && is_valid_utf8(text);
    return may_change ? to_nfc(text, scratch) : text;
  };
  word = normalized(word);
  if ((classes_in(word) & kMayConvert) == 0) return std::string(word);
  const std::string converted = removal.apply(input.apply(word));
  return std::string(normalized(converted));
}

const hunspell::Morphology* Language::morphology() const {
  if (container_of(words).section(format::kAffixesSection).data == nullptr) return nullptr;
  return &lazy_morphology.get([&] { return std::make_unique<hunspell::Morphology>(words, rules); });
}

const ScriptSet& Language::scripts() const {
  return lazy_scripts.get([&] {
    const auto of_layout = [](const auto& layout) { return first_scripts_of(layout); };
    return std::make_unique<ScriptSet>(
        visit_layout(words, of_layout) |
        (compounds ? visit_layout(*compounds, of_layout) : ScriptSet()));
  });
}

Traits Language::marks_of(std::string_view word) const {
  if (changed != nullptr) {
    if (const auto traits = changed->changes->marks_of(word)) return *traits;
  }
  if (!marks) return 0;
  return visit_layout(*marks, [&](const auto& layout) -> Traits {
    State state = layout.root();
    if (!walk(layout, state, word)) return 0;
    const Arc end = layout.find_arc(state, kEndOfSpelling);
    const Arc traits = end == kNoArc ? kNoArc : layout.first_arc(layout.target(end));
    return traits == kNoArc ? 0 : layout.label(traits);
  });
}

}  // namespace minlex::spelling
