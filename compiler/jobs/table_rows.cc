#include "compiler/internal/table_rows.h"

#include "compiler/construction/build_words.h"
#include "compiler/tables/word_tables.h"

namespace minlex {

std::vector<TableRow> read_table_rows(const std::string& path, const CompileOptions& options) {
  const Workspace workspace =
      Workspace::of(options.memory, options.temporary_folder, LayoutKind::kFast);
  const WordTables tables({path}, options, {}, workspace);
  if (tables.has_fractions()) {
    throw Error(ErrorCode::kBadInput,
                "the counts have fractions, but weights are whole numbers; multiply them by the "
                "factor that the dictionary's own weights have");
  }
  const Dictionary words =
      Dictionary::from_bytes(build_rows(tables.rows(), {}, workspace).serialize({.ids = true}));
  std::vector<std::uint64_t> counts(words.size());
  std::vector<std::string_view> values(words.size());
  tables.add_weights(counts, words);
  tables.assign_values(values, words);
  std::vector<TableRow> rows;
  rows.reserve(words.size());
  for (const std::string_view word : words.with_prefix({}))
    rows.push_back({std::string(word), counts[rows.size()], std::string(values[rows.size()])});
  return rows;
}

}  // namespace minlex
