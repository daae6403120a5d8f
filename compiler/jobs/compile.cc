#include "minlex/compile.h"

#include <algorithm>
#include <optional>

#include "base/system/internal/job_memory.h"
#include "compiler/analyses/table_analyses.h"
#include "compiler/construction/build_words.h"
#include "compiler/construction/languages.h"
#include "compiler/hunspell/import.h"
#include "compiler/hunspell/inputs.h"
#include "compiler/hunspell/linking.h"
#include "compiler/hunspell/listed_words.h"
#include "compiler/hunspell/normal_form.h"
#include "compiler/input/internal/text_file.h"
#include "compiler/jobs/writing.h"
#include "compiler/records/build_records.h"
#include "compiler/tables/about.h"
#include "compiler/tables/word_tables.h"
#include "minlex/automata/operations.h"
#include "runtime/spelling/internal/edit_costs.h"

namespace minlex {
namespace {

// Returns the union of `dawg` and `more`.
Dawg with_words_of(const Dawg& dawg, const automata::Dfa& more, const automata::Limits& limits,
                   const Workspace& workspace) {
  if (dawg.word_count() == 0) return Dawg::from_automaton(more);
  workspace.require(Workspace::bytes_to_join(dawg.state_count() + more.size(),
                                             dawg.transition_count() + more.arc_count()),
                    1);
  workspace.return_freed_memory();
  const automata::Dfa joined = unite(more, to_automaton(dawg), limits);
  workspace.return_freed_memory();
  return Dawg::from_automaton(joined);
}

std::vector<std::string> files_read(const hunspell::Inputs& sources,
                                    const CompileOptions& options) {
  std::vector<std::string> files = sources.all_files();
  for (const auto* paths :
       {&options.languages.acceptors, &options.languages.grammars, &options.frequencies}) {
    files.insert(files.end(), paths->begin(), paths->end());
  }
  if (!options.costs.empty()) files.push_back(options.costs);
  return files;
}

Dawg build_listed(const WordTables& tables, const CompileOptions& options,
                  const Workspace& workspace) {
  if (tables.are_lists_tables()) return build_rows(tables.rows(), options, workspace);
  InputFiles lists(tables.plain_lists(), options.input, options.on_progress);
  return build_lists(lists, options, workspace);
}

void check_analysis_options(const std::vector<std::string>& tables, const CompileOptions& options) {
  const auto refuse = [](RemedySetting other) {
    throw Error(ErrorCode::kInvalidArgument,
                {"a table of analyses has the columns form, lemma and tags, of text",
                 "; leave out ", other, ", or ", RemedySetting::kAnalyses});
  };
  if (tables.empty()) {
    throw Error(ErrorCode::kInvalidArgument,
                {"", RemedySetting::kAnalyses,
                 " needs Hunspell files, or a table of forms, lemmas and tags"});
  }
  if (options.weights) refuse(RemedySetting::kWeights);
  if (options.values) refuse(RemedySetting::kValues);
  if (options.input.raw) refuse(RemedySetting::kRaw);
  if (options.algorithm != Algorithm::kAuto) refuse(RemedySetting::kAlgorithm);
  if (!options.columns.value.empty()) refuse(RemedySetting::kValueColumn);
  if (!options.columns.empty() && options.frequencies.empty())
    refuse(options.columns.word.empty() ? RemedySetting::kWeightColumn
                                        : RemedySetting::kWordColumn);
}

// What every compilation sets up before it reads its inputs.
struct CompileJob {
  CompileJob(const std::vector<std::string>& inputs, const std::string& output,
             const CompileOptions& options)
      : about(about_entries(options)), memory(options.memory), file(output) {
    refuse_overwriting(file, inputs);
    workspace = Workspace::of(options.memory, options.temporary_folder, options.layout);
    workspace.threads = options.threads;
    extras.set_texts(format::kAboutSection, about);
    if (options.costs.empty()) return;
    const TextFile costs = read_text_file(options.costs, "", "save the costs as plain text");
    const std::string text = spelling::write_costs(spelling::read_costs(costs.text, costs.name));
    const std::span bytes = std::as_bytes(std::span(text));
    extras.set_section(format::kCostsSection, {bytes.begin(), bytes.end()});
  }

  TextPairs about;
  JobMemory memory;
  OutputFile file;
  Workspace workspace;
  Extras extras;
};

Dictionary compile_records(const std::vector<std::string>& tables, const std::string& output,
                           const CompileOptions& options) {
  refuse_rereading_standard_input(std::ranges::count(tables, "-"));
  CompileJob job(tables, output, options);
  const Dawg words = records::build(tables, options, job.workspace, job.extras);
  return Writer{job.workspace, options.on_progress, {}, options.indexes}.write(
      job.file, words, {.ids = true, .nfc_text = true},
      [&](const Dictionary& /*written*/) { return std::move(job.extras); });
}

}  // namespace

Dictionary compile(const std::vector<std::string>& inputs, const std::string& output,
                   const CompileOptions& options) {
  records::check_options(inputs, options);
  if (options.records) return compile_records(inputs, output, options);
  const hunspell::Inputs sources(inputs, options.input);
  const std::vector<std::string> files = files_read(sources, options);
  refuse_rereading_standard_input(std::ranges::count(files, "-"));
  if (!options.input.comments.empty() && sources.lists.empty() && options.frequencies.empty()) {
    throw Error(ErrorCode::kInvalidArgument,
                {"", RemedySetting::kComments, " is for word lists and tables, and none is named"});
  }
  const bool has_analysis_tables = options.analyses && sources.dictionaries.empty();
  if (has_analysis_tables) check_analysis_options(sources.lists, options);
  CompileJob job(files, output, options);
  Workspace& workspace = job.workspace;
  Extras& extras = job.extras;

  std::optional<hunspell::Description> description;
  DictionaryInfo stored;
  if (!sources.dictionaries.empty()) {
    description = hunspell::read_description(sources, options, workspace);
    stored.spelling_variants = hunspell::spelling_variants(description->rules);
    extras.set_texts(format::kAboutSection, about_entries(options, description->language));
    extras.set_texts(format::kPhoneticsSection, description->phonetic_rules);
  }
  const hunspell::Linking linking =
      hunspell::linking_for(options, description ? &*description : nullptr);
  const WordTables tables(has_analysis_tables ? std::vector<std::string>() : sources.lists, options,
                          stored, workspace);
  workspace = workspace.without(tables.memory_used());
  Dawg words = has_analysis_tables ? build_table_analyses(sources.lists, options, workspace, extras)
                                   : build_listed(tables, options, workspace);
  std::optional<hunspell::Import> imported;
  if (description) {
    hunspell::warn_of_unread_model(words, options.on_warning);
    if (words.word_count() != 0) words = hunspell::in_stored_spelling(words, stored, workspace);
    const hunspell::ImportOptions importing{
        .analyses = options.analyses, .linking = linking, .on_progress = options.on_progress};
    const Dawg& forms = imported.emplace(std::move(*description), importing, workspace).words();
    words = words.word_count() == 0
                ? forms
                : with_words_of(words, to_automaton(forms), options.limits, workspace);
  }
  if (!options.languages.empty()) {
    if (options.on_progress) options.on_progress("automata", 0, 0);
    words = with_words_of(words, build_languages(options.languages, options.input, options.limits),
                          options.limits, workspace);
  }

  const bool has_weights = tables.has_weights();
  const bool has_values = tables.has_values();
  require_room_by_id(words, has_weights, has_values, workspace);
  const bool is_linked = imported && imported->is_linked();
  const WriteOptions traits{.ids = options.ids || has_weights || has_values || is_linked,
                            .nfc_text = !options.input.raw};
  const Writer writer{
      workspace, options.on_progress, {}, options.indexes, is_linked ? format::kLinkedFlag : 0};
  return writer.write(job.file, words, traits, [&](const Dictionary& written) {
    if (has_weights) tables.add_weights(extras.weights.emplace(written.size()), written);
    if (has_values) tables.assign_values(extras.values.emplace(written.size()), written);
    if (imported) extras.take_sections(imported->finish());
    if (is_linked) hunspell::accept_links(written, options);
    return std::move(extras);
  });
}

}  // namespace minlex
