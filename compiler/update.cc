#include <algorithm>

#include "compiler/carry_over.h"
#include "compiler/input/input_files.h"
#include "compiler/languages.h"
#include "compiler/parallel_build.h"
#include "compiler/word_weights.h"
#include "compiler/writing.h"
#include "minlex/automata/decide.h"
#include "minlex/automata/operations.h"
#include "minlex/dictionary_automaton.h"
#include "minlex/unsorted_builder.h"

namespace minlex {
namespace {

struct Change {
  Dawg result;
  std::uint64_t added = 0;
  std::uint64_t removed = 0;
  std::vector<std::string> unwanted;  // Missing already, but the spelling rules may accept them.
};

Change change_word_by_word(const Dictionary& old, const WordWeights& counted, InputFiles& additions,
                           InputFiles& removals) {
  UnsortedBuilder builder(old);
  std::uint64_t added = 0;
  std::uint64_t removed = 0;
  for (const auto& [word, count] : counted.counts()) added += builder.add(word) ? 1 : 0;
  additions.for_each_word([&](std::string_view word) { added += builder.add(word) ? 1 : 0; });
  std::vector<std::string> unwanted;
  removals.for_each_word([&](std::string_view word) {
    if (builder.remove(word)) {
      ++removed;
    } else if (old.info().has_spelling_rules) {
      unwanted.emplace_back(word);
    }
  });
  return {builder.snapshot(), added, removed, std::move(unwanted)};
}

// The incremental builder cannot hold a cycle. A product with a list has at most a state for
// each of its bytes, beyond the dictionary's own.
Change change_by_products(const Dictionary& old, InputFiles& additions, InputFiles& removals) {
  constexpr automata::Limits kUnlimited = automata::Limits::none();
  const auto count = [](const automata::Dfa& finite) {
    return count_words(finite).value_or(automata::Natural()).to_uint64().value_or(kUncountable);
  };
  const automata::Dfa before = to_automaton(old);
  const automata::Dfa to_add = to_automaton(build_in_parallel(additions, 1, {}));
  const automata::Dfa to_remove = to_automaton(build_in_parallel(removals, 1, {}));
  const automata::Dfa between = unite(before, to_add, kUnlimited);
  return {Dawg::from_automaton(subtract(between, to_remove, kUnlimited)),
          count(subtract(to_add, before, kUnlimited)),
          count(intersect(to_remove, between, kUnlimited))};
}

}  // namespace

UpdateResult update(const std::string& dictionary, const UpdateOptions& options) {
  refuse_rereading_standard_input((dictionary == "-" ? 1 : 0) +
                                  std::ranges::count(options.add, "-") +
                                  std::ranges::count(options.remove, "-"));
  OutputFile file(options.output.empty() ? dictionary : options.output);
  refuse_overwriting(file, options.add);
  refuse_overwriting(file, options.remove);
  file.lock();
  const Dictionary old = open_to_rewrite(dictionary);
  InputOptions input = options.input;
  input.raw = !old.info().is_nfc_text;
  const bool has_weights = options.weights || old.info().has_weights;
  if (has_weights) require_countable_for_weights(old.size());
  const std::vector<std::string> none;
  const WordWeights counted(options.weights ? options.add : none, input, kDefaultMemory);
  InputFiles additions(options.weights ? none : options.add, input, options.on_progress);
  InputFiles removals(options.remove, input, options.on_progress);
  const Change change = old.size() == kUncountable
                            ? change_by_products(old, additions, removals)
                            : change_word_by_word(old, counted, additions, removals);
  const MakeExtras make_extras = [&](const Dictionary& words) {
    Extras extras;
    if (has_weights)
      counted.add_to(extras.weights.emplace(summed_weights(words, {&old, 1})), words);
    if (old.info().has_spelling_rules) {
      extras.spelling = rules_for(
          words, old, [&](const auto& use) { std::ranges::for_each(change.unwanted, use); });
    }
    return extras;
  };
  const WriteOptions as_before{.ids = old.info().has_ids || has_weights,
                               .nfc_text = old.info().is_nfc_text};
  return {write_dictionary(change.result, as_before, file, options.on_progress,
                           has_weights || old.info().has_spelling_rules ? make_extras : nullptr),
          change.added, change.removed};
}

}  // namespace minlex
