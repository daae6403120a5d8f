#include <algorithm>

#include "compiler/carry_over.h"
#include "compiler/writing.h"
#include "minlex/automata/minimize.h"
#include "minlex/automata/operations.h"
#include "minlex/dictionary_automaton.h"

namespace minlex {

Dictionary combine(SetOperation operation, const std::vector<std::string>& dictionaries,
                   const std::string& output, const CombineOptions& options) {
  if (dictionaries.size() < 2)
    throw Error(ErrorCode::kInvalidArgument, "name two dictionaries or more");
  refuse_rereading_standard_input(std::ranges::count(dictionaries, "-"));
  OutputFile file(output);
  file.lock();
  WriteOptions traits;
  automata::Dfa result;
  std::vector<Dictionary> givers;
  std::vector<Dictionary> takers;
  for (std::size_t index = 0; index < dictionaries.size(); ++index) {
    if (options.on_progress) options.on_progress("combining", index, dictionaries.size());
    const Dictionary dictionary = open_to_rewrite(dictionaries[index]);
    const DictionaryInfo& info = dictionary.info();
    (index == 0 || operation != SetOperation::kDifference ? givers : takers).push_back(dictionary);
    const automata::Dfa next = to_automaton(dictionary);
    if (index > 1) result = minimize(result);
    if (index == 0) {
      result = next;
      traits = {info.has_ids, info.is_nfc_text};
    } else if (operation == SetOperation::kUnion) {
      result = unite(result, next, options.limits);
      traits = {traits.ids || info.has_ids, traits.nfc_text && info.is_nfc_text};
    } else if (operation == SetOperation::kIntersection) {
      result = intersect(result, next, options.limits);
      traits = {traits.ids || info.has_ids, traits.nfc_text || info.is_nfc_text};
    } else {
      result = subtract(result, next, options.limits);
    }
  }
  traits.ids = options.ids.value_or(traits.ids);
  const Dawg words = Dawg::from_automaton(result);
  const bool has_weights = any_has_weights(givers);
  if (has_weights) require_countable_for_weights(words.word_count());
  if (has_weights && !traits.ids) {
    throw Error(ErrorCode::kUnsupported,
                "weights are kept by id, and would be lost; leave out --no-ids");
  }
  const Dictionary* const ruler = source_of_rules(givers);
  const MakeExtras make_extras = [&](const Dictionary& written) {
    Extras extras;
    if (has_weights) extras.weights = summed_weights(written, givers);
    if (ruler != nullptr)
      extras.spelling = rules_for(written, *ruler, [&](const auto& use) {
        for (const Dictionary& taker : takers) {
          if (taker.size() <= UINT32_MAX) std::ranges::for_each(taker.words(), use);
        }
      });
    return extras;
  };
  return write_dictionary(words, traits, file, options.on_progress,
                          has_weights || ruler != nullptr ? make_extras : nullptr);
}

}  // namespace minlex
