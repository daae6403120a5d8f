#include "compiler/tables/word_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "compiler/tables/reader/table_reader.h"
#include "minlex/text.h"

namespace minlex {
namespace {

table::Request request_for_lists(const CompileOptions& options) {
  table::Request request{.input = options.input,
                         .columns = options.columns,
                         .on_warning = options.on_warning,
                         .vocabulary = options.vocabulary};
  request.values = options.values || !options.columns.value.empty();
  if (!options.frequencies.empty() && !options.weights) {
    request.columns.weight.clear();
    if (!request.values) request.columns.word.clear();
  }
  request.weights = options.weights || !request.columns.weight.empty();
  return request;
}

table::Request request_for_frequencies(const CompileOptions& options, bool are_lists_tables) {
  return {.input = options.input,
          .weights = true,
          .columns = {options.columns.word, options.weights ? "" : options.columns.weight},
          .may_lack_word_column = are_lists_tables,
          .on_warning = options.on_warning,
          .vocabulary = options.vocabulary};
}

}  // namespace

WordTables::WordTables(const std::vector<std::string>& lists, const CompileOptions& options,
                       const DictionaryInfo& stored, const Workspace& workspace)
    : of_lists_(request_for_lists(options)),
      frequency_files_(options.frequencies),
      memory_(workspace),
      counted_(memory_),
      frequencies_(memory_),
      valued_(options.repeats, memory_) {
  const auto note = [&](const std::string& text) {
    if (options.on_note) options.on_note(text);
  };
  std::string scratch;
  const auto word_of = [&](const table::Entry& entry) {
    return stored.spelling_variants.empty() ? entry.word
                                            : normalize_query(stored, entry.word, scratch);
  };
  if (lists.empty() && !of_lists_.columns.empty() && frequency_files_.empty()) {
    throw Error(ErrorCode::kInvalidArgument,
                "the column options are for tables, and none is named");
  }
  if (!are_lists_tables()) plain_lists_ = lists;
  for (const std::string& path : are_lists_tables() ? lists : std::vector<std::string>()) {
    note(table::read_table(path, of_lists_, [&](const table::Entry& entry) {
      if (of_lists_.weights) counted_.add(word_of(entry), entry.weight);
      if (of_lists_.values || !of_lists_.weights) valued_.add(word_of(entry), entry.value);
    }));
  }
  for (const std::string& path : options.frequencies) {
    note(table::read_table(
        path, request_for_frequencies(options, are_lists_tables()),
        [&](const table::Entry& entry) { frequencies_.add(word_of(entry), entry.weight); }));
  }
  memory_.require_room();
  if (!has_fractions()) return;

  // Scale the fractions up as far as possible while the weights stay below 2^53, the limit up to
  // which JavaScript holds whole numbers exactly.
  constexpr table::FixedPoint kLargestScaled = table::FixedPoint{1} << 53U;
  const table::FixedPoint greatest = std::max(counted_.greatest(), frequencies_.greatest());
  int digits = table::kFractionDigits;
  for (unit_ = 1; digits > 0 && greatest / unit_ >= kLargestScaled; --digits) unit_ *= 10;
  note(fmt::format("the weights have fractions, so all are multiplied by 10^{}", digits));
}

void WordTables::add_weights(std::vector<std::uint64_t>& weights, const Dictionary& words) const {
  counted_.add_to(weights, words, unit_);
  if (frequency_files_.empty()) return;
  const std::uint64_t total = std::reduce(weights.begin(), weights.end());
  frequencies_.add_to(weights, words, unit_);
  if (!of_lists_.input.raw) frequencies_.add_to_variants(weights, words, unit_);
  if (of_lists_.on_warning && std::reduce(weights.begin(), weights.end()) == total) {
    of_lists_.on_warning(
        printable(frequency_files_.front()) +
        ": it counts none of the dictionary's words; check its columns and its language");
  }
}

}  // namespace minlex
