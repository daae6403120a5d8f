#include <algorithm>
#include <array>

#include "compiler/construction/differences.h"
#include "compiler/hunspell/rule_lines.h"
#include "compiler/hunspell/stored_description.h"
#include "minlex/automata/operations.h"
#include "minlex/dictionary_automaton.h"
#include "minlex/maintain.h"
#include "minlex/sorted_builder.h"
#include "runtime/internal/file_parts.h"
#include "runtime/internal/links.h"
#include "runtime/spelling/internal/stored_morphology.h"

namespace minlex {
namespace {

using UseDifference = std::function<bool(const Difference&)>;

// Returns the words of `a` that `b` lacks, by a product construction, which also takes cycles.
Dictionary words_only_in(const Dictionary& a, const Dictionary& b) {
  const Dawg rest = Dawg::from_automaton(subtract(to_automaton(a), to_automaton(b)));
  Dictionary result = Dictionary::from_bytes(rest.serialize());
  if (result.info().is_finite) return result;
  throw Error(ErrorCode::kUnsupported,
              printable(container_of(a).name()) + " has infinitely many words that " +
                  printable(container_of(b).name()) +
                  " lacks; subtract the one from the other, and grep the result");
}

bool diff_words(const Dictionary& before, const Dictionary& after, const UseDifference& use) {
  const auto on_word = [&](std::string_view word, bool is_old) {
    return use({Difference::Kind::kWord, !is_old, word});
  };
  if (before.info().is_finite && after.info().is_finite)
    return for_each_difference(before, after, true, on_word);
  return for_each_difference(words_only_in(before, after), words_only_in(after, before), true,
                             on_word);
}

hunspell::RuleLines rule_lines_of(const Dictionary& dictionary, bool with_affixes,
                                  bool with_fields) {
  if (!dictionary.info().has_spelling_rules) return {};
  const Container& file = container_of(dictionary);
  const spelling::Rules rules = spelling::read_rules(file);
  if (!with_affixes) return hunspell::rule_lines(rules, nullptr);
  hunspell::AffixRules affixes = hunspell::read_affixes(file);
  if (!with_fields) {
    for (hunspell::Affix& affix : affixes.affixes) affix.fields = {};
  }
  return hunspell::rule_lines(rules, &affixes);
}

bool diff_lines(const Dictionary& before, const Dictionary& after, const UseDifference& use) {
  // A file of release 0.1 does not say what its affixes were.
  const auto knows_affixes = [](const Dictionary& one) {
    return !one.info().has_spelling_rules || hunspell::has_affixes(one);
  };
  const bool with_affixes = knows_affixes(before) && knows_affixes(after);
  // Only a file with analyses holds the morphological fields.
  const bool with_fields = before.info().has_analyses && after.info().has_analyses;
  const hunspell::RuleLines old_lines = rule_lines_of(before, with_affixes, with_fields);
  std::vector<std::string> lines;
  std::ranges::set_symmetric_difference(old_lines, rule_lines_of(after, with_affixes, with_fields),
                                        std::back_inserter(lines));
  return std::ranges::all_of(lines, [&](const std::string& line) {
    return use({Difference::Kind::kRule, !old_lines.contains(line), line});
  });
}

Dictionary inner_or_empty(const Dictionary& dictionary, std::uint32_t kind) {
  const std::optional<Dictionary> inner = inner_dictionary(dictionary, kind);
  return inner ? *inner : Dictionary::from_bytes(SortedBuilder().finish().serialize());
}

// The stand-ins for words in capitals follow from the words, and are left out.
bool diff_marks(const Dictionary& before, const Dictionary& after, const UseDifference& use) {
  constexpr std::array<std::pair<spelling::Traits, std::string_view>, 3> kNames{
      {{spelling::kForbidden, "FORBIDDENWORD"},
       {spelling::kKeepsCase, "KEEPCASE"},
       {spelling::kNotSuggested, "NOSUGGEST"}}};
  return for_each_difference(inner_or_empty(before, format::kMarksSection),
                             inner_or_empty(after, format::kMarksSection), true,
                             [&](std::string_view entry, bool is_old) {
                               const spelling::Traits traits =
                                   entry.size() < 2 ? 0 : static_cast<std::uint8_t>(entry.back());
                               if (traits == 0 || (traits & spelling::kStandsForCapitals) != 0)
                                 return true;
                               std::string line;
                               for (const auto& [trait, name] : kNames) {
                                 if ((traits & trait) != 0) line.append(name).append(" ");
                               }
                               return use({Difference::Kind::kRule, !is_old,
                                           line.append(entry.substr(0, entry.size() - 2))});
                             });
}

// Returns the compounds with the numbers of their parts' classes replaced by numbers in `known`, so
// that two files' automata can be compared.
automata::Dfa compounds_of(const Dictionary& dictionary,
                           std::map<spelling::PartClass, automata::Symbol>& known) {
  const automata::Dfa stored = to_automaton(inner_or_empty(dictionary, format::kCompoundsSection));
  const std::vector<spelling::PartClass> classes =
      spelling::read_rules(container_of(dictionary)).part_classes;
  automata::Builder builder;
  builder.add_states(stored.size());
  for (automata::State state = 0; state < stored.size(); ++state) {
    if (state == stored.start()) builder.add_initial(state);
    if (stored.is_final(state)) builder.set_final(state);
    for (const automata::Arc arc : stored.arcs(state)) {
      if (arc.symbol != spelling::kEndOfSpelling) {
        builder.add_arc(state, arc.symbol, arc.target);
        continue;
      }
      for (const automata::Arc high : stored.arcs(arc.target)) {
        for (const automata::Arc low : stored.arcs(high.target)) {
          const std::size_t number = ((high.symbol % 256) << 8U) | (low.symbol % 256);
          if (number < classes.size())
            builder.add_arc(state,
                            known.try_emplace(classes[number], 512 + known.size()).first->second,
                            low.target);
        }
      }
    }
  }
  return determinize(trim(builder.build()));
}

void diff_compounds(const Dictionary& before, const Dictionary& after, const UseDifference& use) {
  const auto is_same = [&](std::uint32_t kind) {
    return std::ranges::equal(container_of(before).section(kind).bytes(),
                              container_of(after).section(kind).bytes());
  };
  if (is_same(format::kCompoundsSection) && is_same(format::kRulesSection)) return;
  std::map<spelling::PartClass, automata::Symbol> known;
  const automata::Dfa old_compounds = compounds_of(before, known);
  const automata::Dfa new_compounds = compounds_of(after, known);
  constexpr std::string_view kText = "some compounds, or some ways to split them";
  if (subtract(old_compounds, new_compounds).size() != 0 &&
      !use({Difference::Kind::kRule, false, kText}))
    return;
  if (subtract(new_compounds, old_compounds).size() != 0)
    use({Difference::Kind::kRule, true, kText});
}

}  // namespace

void diff(const Dictionary& old_dictionary, const Dictionary& new_dictionary,
          const UseDifference& use) {
  for (const Dictionary* dictionary : {&old_dictionary, &new_dictionary}) {
    refuse_linked(*dictionary, "compared");
    if (dictionary->info().records) {
      throw Error(ErrorCode::kUnsupported, printable(container_of(*dictionary).name()) +
                                               " holds records, so compare their tables instead");
    }
  }
  if (diff_words(old_dictionary, new_dictionary, use) &&
      diff_lines(old_dictionary, new_dictionary, use) &&
      diff_marks(old_dictionary, new_dictionary, use))
    diff_compounds(old_dictionary, new_dictionary, use);
}

}  // namespace minlex
