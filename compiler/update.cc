#include <algorithm>

#include "compiler/input/input_files.h"
#include "compiler/languages.h"
#include "compiler/parallel_build.h"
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
};

Change change_word_by_word(const Dictionary& old, InputFiles& additions, InputFiles& removals) {
  UnsortedBuilder builder(old);
  std::uint64_t added = 0;
  std::uint64_t removed = 0;
  additions.for_each_word([&](std::string_view word) { added += builder.add(word) ? 1 : 0; });
  removals.for_each_word([&](std::string_view word) { removed += builder.remove(word) ? 1 : 0; });
  return {builder.snapshot(), added, removed};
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
  InputFiles additions(options.add, input, options.on_progress);
  InputFiles removals(options.remove, input, options.on_progress);
  const Change change = (old.size() == kUncountable ? change_by_products : change_word_by_word)(
      old, additions, removals);
  const WriteOptions as_before{.ids = old.info().has_ids, .nfc_text = old.info().is_nfc_text};
  return {write_dictionary(change.result, as_before, file, options.on_progress), change.added,
          change.removed};
}

}  // namespace minlex
