#include "minlex/compile.h"

#include <algorithm>

#include "compiler/hunspell/import.h"
#include "compiler/input/input_files.h"
#include "compiler/languages.h"
#include "compiler/parallel_build.h"
#include "compiler/word_weights.h"
#include "compiler/writing.h"
#include "minlex/automata/operations.h"
#include "minlex/sorted_builder.h"
#include "minlex/unsorted_builder.h"

namespace minlex {
namespace {

Dawg build_lists(InputFiles& input, const CompileOptions& options) {
  if (options.algorithm == Algorithm::kSorted) {
    SortedBuilder builder;
    input.for_each_word([&](std::string_view word) { builder.add(word); });
    return builder.finish();
  }
  if (options.algorithm == Algorithm::kUnsorted) {
    UnsortedBuilder builder;
    input.for_each_word([&](std::string_view word) { builder.add(word); });
    return builder.snapshot();
  }
  return build_in_parallel(input, thread_count(options), options.on_progress);
}

// The inputs, by their kind.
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
    // As in `minlex compile en_US.*`.
    if (!aff.empty()) std::erase(lists, aff);
  }

  std::vector<std::string> lists;
  std::string dic;
  std::string aff;
};

Dawg with_words_of(const Dawg& dawg, const automata::Dfa& more, const automata::Limits& limits) {
  return Dawg::from_automaton(dawg.word_count() == 0 ? more
                                                     : unite(more, to_automaton(dawg), limits));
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

}  // namespace

Dictionary compile(const std::vector<std::string>& inputs, const std::string& output,
                   const CompileOptions& options) {
  const Sources sources(inputs, options.input);
  const std::vector<std::string> files = files_read(sources, options);
  refuse_rereading_standard_input(std::ranges::count(files, "-"));
  InputFiles lists(sources.lists, options.input, options.on_progress);
  OutputFile file(output);
  refuse_overwriting(file, files);

  const WordWeights counted(options.weights ? sources.lists : std::vector<std::string>(),
                            options.input, options.memory);
  const WordWeights frequencies(options.frequencies, options.input, options.memory);
  Dawg words = options.weights ? counted.build(options) : build_lists(lists, options);
  Extras extras;
  if (!sources.dic.empty()) {
    hunspell::Import imported = hunspell::import_dictionary(sources.dic, sources.aff, options);
    extras.spelling = std::move(imported.spelling);
    words = words.word_count() == 0
                ? imported.words
                : with_words_of(words, to_automaton(imported.words), options.limits);
  }
  if (!options.languages.empty()) {
    if (options.on_progress) options.on_progress("automata", 0, 0);
    words = with_words_of(words, build_languages(options.languages, options.input, options.limits),
                          options.limits);
  }

  const bool has_weights = options.weights || !options.frequencies.empty();
  if (has_weights) require_countable_for_weights(words.word_count());
  const MakeExtras make_extras = [&](const Dictionary& written) {
    if (has_weights) {
      std::vector<std::uint64_t>& weights = extras.weights.emplace(written.size());
      counted.add_to(weights, written);
      frequencies.add_to(weights, written);
      if (!options.input.raw) frequencies.add_to_variants(weights, written);
      if (!options.frequencies.empty() && options.on_warning &&
          std::ranges::count(weights, 0) == std::ssize(weights)) {
        options.on_warning(
            printable(options.frequencies.front()) +
            ": it counts none of the dictionary's words; check its columns and its language");
      }
    }
    return std::move(extras);
  };
  return write_dictionary(
      words, {.ids = options.ids || has_weights, .nfc_text = !options.input.raw}, file,
      options.on_progress, has_weights || extras.spelling ? make_extras : nullptr);
}

}  // namespace minlex
