#include "minlex/compile.h"

#include <algorithm>

#include "compiler/input/input_files.h"
#include "compiler/languages.h"
#include "compiler/parallel_build.h"
#include "compiler/threads.h"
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
  const unsigned threads = options.threads == 0 ? usable_cores() : options.threads;
  return build_in_parallel(input, std::min(threads, kMaxThreads), options.on_progress);
}

Dawg build_all(InputFiles& input, const CompileOptions& options) {
  if (options.languages.empty()) return build_lists(input, options);
  if (options.on_progress) options.on_progress("automata", 0, 0);
  const automata::Dfa described = build_languages(options.languages, options.input, options.limits);
  return Dawg::from_automaton(
      unite(described, to_automaton(build_lists(input, options)), options.limits));
}

}  // namespace

Dictionary compile(const std::vector<std::string>& inputs, const std::string& output,
                   const CompileOptions& options) {
  std::vector<std::string> sources = inputs;
  for (const auto* paths : {&options.languages.acceptors, &options.languages.grammars}) {
    sources.insert(sources.end(), paths->begin(), paths->end());
  }
  refuse_rereading_standard_input(std::ranges::count(sources, "-"));
  InputFiles input(inputs, options.input, options.on_progress);
  OutputFile file(output);
  refuse_overwriting(file, sources);
  return write_dictionary(build_all(input, options),
                          {.ids = options.ids, .nfc_text = !options.input.raw}, file,
                          options.on_progress);
}

}  // namespace minlex
