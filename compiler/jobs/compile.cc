#include "minlex/compile.h"

#include <algorithm>

#include "base/system/internal/job_memory.h"
#include "compiler/construction/build_words.h"
#include "compiler/construction/languages.h"
#include "compiler/hunspell/import.h"
#include "compiler/jobs/writing.h"
#include "compiler/tables/word_tables.h"
#include "minlex/automata/operations.h"

namespace minlex {
namespace {

// Separates the inputs into word lists and at most one Hunspell dictionary.
struct Sources {
  Sources(const std::vector<std::string>& inputs, const InputOptions& options) {
    for (const std::string& path : inputs) {
      const auto affixes =
          options.raw || options.as_words ? std::nullopt : hunspell::affix_file_of(path);
      if (!affixes) {
        lists.push_back(path);
      } else if (dic.empty() || dic == path) {
        dic = path;
        aff = *affixes;
      } else {
        throw Error(ErrorCode::kUnsupported, printable(dic) + " and " + printable(path) +
                                                 " are both Hunspell dictionaries, whose rules "
                                                 "cannot be merged; compile them apart");
      }
    }
    // The .aff file may be among the inputs too, as in `minlex compile en_US.*`.
    if (!aff.empty()) std::erase(lists, aff);
  }

  std::vector<std::string> lists;
  std::string dic;
  std::string aff;
};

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

std::vector<std::string> files_read(const Sources& sources, const CompileOptions& options) {
  std::vector<std::string> files = sources.lists;
  for (const auto* paths :
       {&options.languages.acceptors, &options.languages.grammars, &options.frequencies}) {
    files.insert(files.end(), paths->begin(), paths->end());
  }
  if (!sources.dic.empty()) files.insert(files.end(), {sources.dic, sources.aff});
  return files;
}

Dawg build_listed(const WordTables& tables, const CompileOptions& options,
                  const Workspace& workspace) {
  if (tables.are_lists_tables()) return build_rows(tables.rows(), options, workspace);
  InputFiles lists(tables.plain_lists(), options.input, options.on_progress);
  return build_lists(lists, options, workspace);
}

std::vector<std::uint64_t> weights_of(const Dictionary& words, const WordTables& tables,
                                      const CompileOptions& options) {
  std::vector<std::uint64_t> weights(words.size());
  tables.add_weights(weights, words);
  if (!options.frequencies.empty() && options.on_warning &&
      std::ranges::count(weights, 0) == std::ssize(weights)) {
    options.on_warning(
        printable(options.frequencies.front()) +
        ": it counts none of the dictionary's words; check its columns and its language");
  }
  return weights;
}

}  // namespace

Dictionary compile(const std::vector<std::string>& inputs, const std::string& output,
                   const CompileOptions& options) {
  const Sources sources(inputs, options.input);
  const std::vector<std::string> files = files_read(sources, options);
  refuse_rereading_standard_input(std::ranges::count(files, "-"));
  if (!options.input.comments.empty() && sources.lists.empty() && options.frequencies.empty()) {
    throw Error(ErrorCode::kInvalidArgument,
                {"", RemedySetting::kComments, " is for word lists and tables, and none is named"});
  }
  const JobMemory memory(options.memory);
  OutputFile file(output);
  refuse_overwriting(file, files);

  Workspace workspace = Workspace::of(options.memory, options.temporary_folder, options.layout);
  workspace.threads = options.threads;
  const WordTables tables(sources.lists, options, workspace);
  workspace = workspace.without(tables.memory_used());
  Dawg words = build_listed(tables, options, workspace);
  Extras extras;
  if (!sources.dic.empty()) {
    hunspell::Import imported =
        hunspell::import_dictionary(sources.dic, sources.aff, options, workspace);
    extras = std::move(imported.extras);
    words = words.word_count() == 0
                ? imported.words
                : with_words_of(words, to_automaton(imported.words), options.limits, workspace);
  }
  if (!options.languages.empty()) {
    if (options.on_progress) options.on_progress("automata", 0, 0);
    words = with_words_of(words, build_languages(options.languages, options.input, options.limits),
                          options.limits, workspace);
  }

  const bool has_weights = tables.has_weights();
  const bool has_values = tables.has_values();
  require_room_by_id(words, has_weights, has_values, workspace);
  const WriteOptions traits{.ids = options.ids || has_weights || has_values,
                            .nfc_text = !options.input.raw};
  return Writer{file, workspace, options.on_progress, {}, options.indexes}.write(
      words, traits, [&](const Dictionary& written) {
        if (has_weights) extras.weights = weights_of(written, tables, options);
        if (has_values) tables.assign_values(extras.values.emplace(written.size()), written);
        return std::move(extras);
      });
}

}  // namespace minlex
