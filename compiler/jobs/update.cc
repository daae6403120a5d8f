#include <algorithm>

#include "base/system/internal/job_memory.h"
#include "compiler/construction/build_words.h"
#include "compiler/construction/change_words.h"
#include "compiler/construction/input_files.h"
#include "compiler/hunspell/changes.h"
#include "compiler/hunspell/listed_words.h"
#include "compiler/hunspell/stored_description.h"
#include "compiler/jobs/writing.h"
#include "compiler/tables/carry_over.h"
#include "compiler/tables/marks.h"
#include "compiler/tables/word_tables.h"
#include "minlex/sorted_builder.h"
#include "runtime/internal/file_parts.h"
#include "runtime/internal/record_index.h"

namespace minlex {
namespace {

hunspell::ModelledAdditions read_additions(const Dictionary& old, const WordTables& tables,
                                           const UpdateOptions& options, InputOptions input,
                                           const Workspace& workspace) {
  input.keeps_models = hunspell::has_affixes(old) && !input.as_words;
  if (tables.are_lists_tables()) {
    const Dawg rows = build_rows(tables.rows(), {}, workspace);
    if (input.keeps_models) hunspell::warn_of_unread_model(rows, options.on_warning);
    return {rows};
  }
  InputFiles lists(tables.plain_lists(), input, options.on_progress);
  const Dawg added =
      hunspell::in_stored_spelling(sort_and_build(lists, {}, workspace), old.info(), workspace);
  if (!input.keeps_models) return {added};
  return hunspell::apply_models(old, added, options, workspace);
}

// Returns the options with which compile() would read the lists to add.
CompileOptions reading_of(const UpdateOptions& options, const InputOptions& input) {
  return {.input = input,
          .weights = options.weights,
          .frequencies = options.frequencies,
          .on_warning = options.on_warning,
          .values = options.values,
          .repeats = options.repeats,
          .columns = options.columns,
          .on_note = options.on_note,
          .vocabulary = options.vocabulary};
}

}  // namespace

UpdateResult update(const std::string& dictionary, const UpdateOptions& options) {
  refuse_rereading_standard_input(
      (dictionary == "-" ? 1 : 0) + std::ranges::count(options.add, "-") +
      std::ranges::count(options.remove, "-") + std::ranges::count(options.frequencies, "-"));
  const JobMemory memory(options.memory);
  OutputFile file(options.output.empty() ? dictionary : options.output);
  refuse_overwriting(file, options.add);
  refuse_overwriting(file, options.remove);
  refuse_overwriting(file, options.frequencies);
  file.lock();
  const Dictionary old = open_to_rewrite(dictionary);
  refuse_records(old, "updated");
  InputOptions input = options.input;
  input.raw = !old.info().is_nfc_text;
  Workspace workspace = Workspace::of(options.memory, options.temporary_folder, layout_of(old));
  const WordTables tables(options.add, reading_of(options, input), old.info(), workspace);
  if (tables.has_fractions() && old.info().has_weights) {
    throw Error(ErrorCode::kBadInput,
                "the counts to add have fractions, and " + printable(dictionary) +
                    " does not record how its own were scaled; compile all the tables together, or "
                    "multiply these by the factor that compiling it reported");
  }
  const bool has_weights = tables.has_weights() || old.info().has_weights;
  const bool has_values = tables.has_values() || old.info().has_values;
  if (has_weights || has_values) require_few_ids(old.size());
  workspace = workspace.without(tables.memory_used());
  InputFiles removals(options.remove, input, options.on_progress);
  hunspell::ModelledAdditions additions = read_additions(old, tables, options, input, workspace);
  const Change change = change_words(
      old, std::exchange(additions.words, SortedBuilder().finish()),
      hunspell::in_stored_spelling(sort_and_build(removals, {}, workspace), old.info(), workspace),
      workspace);
  release_pages(old);
  require_room_by_id(change.result, has_weights, has_values, workspace);
  const MakeExtras make_extras = [&](const Dictionary& words) {
    if (old.size() != kUncountable && words.size() != change.result.word_count())
      container_of(old).damaged("a wrong word count");
    Extras extras = copied_sections({&old, 1}, &format::SectionKind::update);
    extras.take_sections(additions.sections);
    if (has_weights)
      tables.add_weights(extras.weights.emplace(summed_weights(words, {&old, 1})), words);
    if (has_values)
      tables.assign_values(extras.values.emplace(carried_values(words, {&old, 1}, Repeats::kLast)),
                           words);
    amend_marks(
        extras, words, {&old, 1},
        [&](const auto& use) { std::ranges::for_each(change.unwanted, use); }, workspace,
        additions.marks);
    return extras;
  };
  const WriteOptions as_before{.ids = old.info().has_ids || has_weights || has_values,
                               .nfc_text = old.info().is_nfc_text};
  return {Writer{workspace, options.on_progress, {&old, 1}}.write(file, change.result, as_before,
                                                                  make_extras),
          change.added, change.removed};
}

}  // namespace minlex
