#include <algorithm>

#include "base/system/internal/job_memory.h"
#include "compiler/construction/stream_combine.h"
#include "compiler/hunspell/changes.h"
#include "compiler/jobs/writing.h"
#include "compiler/tables/about.h"
#include "compiler/tables/carry_over.h"
#include "compiler/tables/marks.h"
#include "minlex/automata/minimize.h"
#include "minlex/automata/operations.h"
#include "minlex/dictionary_automaton.h"
#include "runtime/internal/record_index.h"

namespace minlex {
namespace {

// Applies the operation from left to right with product constructions, which also work on infinite
// sets. Each product can have as many states as its two inputs' sizes multiplied.
Dawg combine_by_products(SetOperation operation, std::span<const Dictionary> inputs,
                         const CombineOptions& options, const Workspace& workspace) {
  std::uint64_t bytes = 0;
  for (const Dictionary& input : inputs)
    bytes += Workspace::bytes_to_join(input.info().states, input.info().transitions);
  workspace.require(bytes, 1);
  automata::Dfa result = to_automaton(inputs.front());
  for (std::size_t index = 1; index < inputs.size(); ++index) {
    if (options.on_progress) options.on_progress("combining", index, inputs.size());
    const automata::Dfa next = to_automaton(inputs[index]);
    if (index > 1) result = minimize(result);
    if (operation == SetOperation::kUnion) {
      result = unite(result, next, options.limits);
    } else if (operation == SetOperation::kIntersection) {
      result = intersect(result, next, options.limits);
    } else {
      result = subtract(result, next, options.limits);
    }
  }
  return Dawg::from_automaton(result);
}

// Returns the inputs of a difference, with the subtrahends that can be listed united into one.
// Every product costs at least the size of the first input, so fewer products are faster.
std::vector<Dictionary> with_subtrahends_united(std::span<const Dictionary> inputs,
                                                const Workspace& workspace) {
  std::vector<Dictionary> kept{inputs.front()};
  std::vector<Dictionary> lists;
  for (const Dictionary& subtrahend : inputs.subspan(1))
    (can_stream({&subtrahend, 1}) ? lists : kept).push_back(subtrahend);
  if (lists.size() < 2) return {inputs.begin(), inputs.end()};
  kept.push_back(Dictionary::from_bytes(
      combine_by_listing(SetOperation::kUnion, lists, workspace, {}).serialize()));
  return kept;
}

Dawg combine_words(SetOperation operation, std::span<const Dictionary> inputs,
                   const CombineOptions& options, const Workspace& workspace) {
  if (can_stream(inputs))
    return combine_by_listing(operation, inputs, workspace, options.on_progress);
  if (operation != SetOperation::kDifference)
    return combine_by_products(operation, inputs, options, workspace);
  return combine_by_products(operation, with_subtrahends_united(inputs, workspace), options,
                             workspace);
}

}  // namespace

Dictionary combine(SetOperation operation, const std::vector<std::string>& dictionaries,
                   const std::string& output, const CombineOptions& options) {
  if (dictionaries.size() < 2)
    throw Error(ErrorCode::kInvalidArgument, "name two dictionaries or more");
  refuse_rereading_standard_input(std::ranges::count(dictionaries, "-"));
  const JobMemory memory(options.memory);
  OutputFile file(output);
  file.lock();
  std::vector<Dictionary> inputs;
  std::ranges::transform(dictionaries, std::back_inserter(inputs), open_to_rewrite);
  for (const Dictionary& input : inputs) refuse_records(input, "combined");
  // The inputs that can contribute words, and so also pass on their weights, values and rules.
  const auto contributors = std::span<const Dictionary>(inputs).first(
      operation == SetOperation::kDifference ? 1 : inputs.size());
  const auto count_with = [&](bool DictionaryInfo::* trait) {
    return std::ranges::count_if(contributors,
                                 [&](const Dictionary& one) { return one.info().*trait; });
  };
  const bool has_weights = count_with(&DictionaryInfo::has_weights) != 0;
  const bool has_values = count_with(&DictionaryInfo::has_values) != 0;
  const WriteOptions traits{
      .ids = options.ids.value_or(count_with(&DictionaryInfo::has_ids) != 0),
      .nfc_text = count_with(&DictionaryInfo::is_nfc_text) >=
                  (operation == SetOperation::kUnion ? std::ssize(contributors) : 1)};
  if ((has_weights || has_values) && !traits.ids) {
    throw Error(ErrorCode::kUnsupported, {"weights and values are kept by id, and would be lost",
                                          "; leave out ", RemedySetting::kNoIds});
  }
  Extras extras = copied_sections(contributors, &format::SectionKind::combine);

  const Workspace workspace = Workspace::of(options.memory, options.temporary_folder,
                                            options.layout.value_or(layout_of(inputs.front())));
  extras.take_sections(hunspell::merged_spelling(contributors, operation == SetOperation::kUnion,
                                                 {.on_progress = options.on_progress}, workspace));
  extras.set_texts(format::kAboutSection, merged_about_entries(contributors));
  const Dawg words = combine_words(operation, inputs, options, workspace);
  require_room_by_id(words, has_weights, has_values, workspace);
  const ForEachWord subtracted_words = [&](const auto& use) {
    for (const Dictionary& subtrahend : std::span(inputs).subspan(contributors.size())) {
      if (subtrahend.size() <= UINT32_MAX) std::ranges::for_each(subtrahend.words(), use);
    }
  };
  return Writer{workspace, options.on_progress, contributors}.write(
      file, words, traits, [&](const Dictionary& written) {
        if (has_weights) extras.weights = summed_weights(written, contributors);
        if (has_values) extras.values = carried_values(written, contributors, options.repeats);
        amend_marks(extras, written, contributors, subtracted_words, workspace);
        return std::move(extras);
      });
}

}  // namespace minlex
