#include <algorithm>

#include "compiler/construction/build_words.h"
#include "compiler/construction/languages.h"
#include "compiler/input/input_files.h"
#include "compiler/tables/carry_over.h"
#include "compiler/tables/word_tables.h"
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

Change change_word_by_word(const Dictionary& old, const WordTables& tables, InputFiles& additions,
                           InputFiles& removals, const Workspace& workspace) {
  const std::uint64_t before = workspace.bytes_to_change(old.info().states, old.info().transitions);
  workspace.require(std::max(before, Workspace::bytes_to_read(old.info())), 1);
  UnsortedBuilder builder(old);
  std::uint64_t added = 0;
  std::uint64_t removed = 0;
  double share = 0;
  const auto add = [&](std::string_view word) {
    added += builder.add(word) ? 1 : 0;
    workspace.require(workspace.bytes_to_change(builder.state_count(), builder.transition_count()),
                      share, before);
  };
  for (const WordRows::Row& row : tables.rows()) add(row.word());
  for (LineBlock block; additions.next(block);) {
    // Counting the block as read would make the estimate too low.
    parse_block(block, additions.options(), add);
    share = additions.share_read();
  }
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
Change change_by_products(const Dictionary& old, InputFiles& additions, InputFiles& removals,
                          const Workspace& workspace) {
  constexpr automata::Limits kUnlimited = automata::Limits::none();
  const auto count = [](const automata::Dfa& finite) {
    return count_words(finite).value_or(automata::Natural()).to_uint64().value_or(kUncountable);
  };
  const Dawg added = sort_and_build(additions, {}, workspace);
  const Dawg removed = sort_and_build(removals, {}, workspace);
  // One product is held while the next is made.
  workspace.require(
      Workspace::bytes_to_join(
          old.info().states + added.state_count() + removed.state_count(),
          old.info().transitions + added.transition_count() + removed.transition_count()) /
          4 * 5,
      1);
  workspace.return_freed_memory();
  const automata::Dfa before = to_automaton(old);
  const automata::Dfa to_add = to_automaton(added);
  const automata::Dfa to_remove = to_automaton(removed);
  const automata::Dfa between = unite(before, to_add, kUnlimited);
  // The counts come first, so that the result is not held while they are made.
  workspace.return_freed_memory();
  const std::uint64_t added_count = count(subtract(to_add, before, kUnlimited));
  const std::uint64_t removed_count = count(intersect(to_remove, between, kUnlimited));
  workspace.return_freed_memory();
  return {Dawg::from_automaton(subtract(between, to_remove, kUnlimited)), added_count,
          removed_count};
}

// How compile() would be told to read the lists to add.
CompileOptions reading_of(const UpdateOptions& options, const InputOptions& input) {
  return {.input = input,
          .weights = options.weights,
          .on_warning = options.on_warning,
          .values = options.values,
          .repeats = options.repeats,
          .columns = options.columns,
          .on_note = options.on_note};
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
  Workspace workspace = Workspace::of(options.memory, options.temporary_folder, layout_of(old));
  const WordTables tables(options.add, reading_of(options, input), workspace);
  const bool has_weights = tables.has_weights() || old.info().has_weights;
  const bool has_values = tables.has_values() || old.info().has_values;
  if (has_weights || has_values || tables.are_lists_tables()) require_few_ids(old.size());
  workspace = workspace.without(tables.memory_used());
  InputFiles additions(tables.plain_lists(), input, options.on_progress);
  InputFiles removals(options.remove, input, options.on_progress);
  const Change change = old.size() == kUncountable
                            ? change_by_products(old, additions, removals, workspace)
                            : change_word_by_word(old, tables, additions, removals, workspace);
  require_room_by_id(change.result, has_weights, has_values, workspace);
  const MakeExtras make_extras = [&](const Dictionary& words) {
    Extras extras;
    if (has_weights)
      tables.add_weights(extras.weights.emplace(summed_weights(words, {&old, 1})), words);
    if (has_values)
      tables.assign_values(extras.values.emplace(carried_values(words, {&old, 1}, Repeats::kLast)),
                           words);
    if (old.info().has_spelling_rules) {
      extras.spelling = rules_for(
          words, old, [&](const auto& use) { std::ranges::for_each(change.unwanted, use); });
    }
    return extras;
  };
  const WriteOptions as_before{.ids = old.info().has_ids || has_weights || has_values,
                               .nfc_text = old.info().is_nfc_text};
  return {Writer{file, workspace, options.on_progress}.write(change.result, as_before, make_extras),
          change.added, change.removed};
}

}  // namespace minlex
