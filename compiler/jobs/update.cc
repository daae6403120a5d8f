#include <algorithm>

#include "base/system/internal/job_memory.h"
#include "compiler/construction/build_words.h"
#include "compiler/construction/change_words.h"
#include "compiler/construction/input_files.h"
#include "compiler/jobs/writing.h"
#include "compiler/tables/carry_over.h"
#include "compiler/tables/word_tables.h"
#include "runtime/internal/file_parts.h"

namespace minlex {
namespace {

Change apply_lists(const Dictionary& old, const WordTables& tables, const UpdateOptions& options,
                   const InputOptions& input, const Workspace& workspace) {
  InputFiles additions(tables.plain_lists(), input, options.on_progress);
  InputFiles removals(options.remove, input, options.on_progress);
  const Dawg added = tables.are_lists_tables() ? build_rows(tables.rows(), {}, workspace)
                                               : sort_and_build(additions, {}, workspace);
  return change_words(old, added, sort_and_build(removals, {}, workspace), workspace);
}

// Returns the options with which compile() would read the lists to add.
CompileOptions reading_of(const UpdateOptions& options, const InputOptions& input) {
  return {.input = input,
          .weights = options.weights,
          .on_warning = options.on_warning,
          .values = options.values,
          .repeats = options.repeats,
          .columns = options.columns,
          .on_note = options.on_note,
          .vocabulary = options.vocabulary};
}

}  // namespace

UpdateResult update(const std::string& dictionary, const UpdateOptions& options) {
  refuse_rereading_standard_input((dictionary == "-" ? 1 : 0) +
                                  std::ranges::count(options.add, "-") +
                                  std::ranges::count(options.remove, "-"));
  const JobMemory memory(options.memory);
  OutputFile file(options.output.empty() ? dictionary : options.output);
  refuse_overwriting(file, options.add);
  refuse_overwriting(file, options.remove);
  file.lock();
  const Dictionary old = open_to_rewrite(dictionary);
  InputOptions input = options.input;
  input.raw = !old.info().is_nfc_text;
  Workspace workspace = Workspace::of(options.memory, options.temporary_folder, layout_of(old));
  const WordTables tables(options.add, reading_of(options, input), workspace);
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
  const Change change = apply_lists(old, tables, options, input, workspace);
  release_pages(old);
  require_room_by_id(change.result, has_weights, has_values, workspace);
  const MakeExtras make_extras = [&](const Dictionary& words) {
    if (old.size() != kUncountable && words.size() != change.result.word_count())
      container_of(old).damaged("a wrong word count");
    Extras extras = copied_sections({&old, 1}, &format::SectionKind::update);
    if (has_weights)
      tables.add_weights(extras.weights.emplace(summed_weights(words, {&old, 1})), words);
    if (has_values)
      tables.assign_values(extras.values.emplace(carried_values(words, {&old, 1}, Repeats::kLast)),
                           words);
    amend_marks(extras, words, {&old, 1},
                [&](const auto& use) { std::ranges::for_each(change.unwanted, use); });
    return extras;
  };
  const WriteOptions as_before{.ids = old.info().has_ids || has_weights || has_values,
                               .nfc_text = old.info().is_nfc_text};
  return {Writer{file, workspace, options.on_progress, {&old, 1}}.write(change.result, as_before,
                                                                        make_extras),
          change.added, change.removed};
}

}  // namespace minlex
