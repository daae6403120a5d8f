#include "compiler/records/build_records.h"

#include <algorithm>
#include <numeric>

#include "compiler/construction/bounded_construction.h"
#include "compiler/records/record_table.h"
#include "compiler/records/row_phrases.h"
#include "minlex/unicode.h"
#include "runtime/internal/record_index.h"

namespace minlex::records {
namespace {

class RecordCompiler {
 public:
  RecordCompiler(const std::vector<std::string>& tables, const CompileOptions& options,
                 const Workspace& workspace, Extras& extras)
      : options_(options),
        table_(tables, options, workspace),
        workspace_(workspace.without(table_.memory_used())),
        extras_(extras) {}

  Dawg run() {
    report("indexing");
    std::vector<std::uint32_t> ids;
    Dawg words = build_words(ids);
    add_postings(add_tokens(ids), ids.size());
    add_columns();
    add_rows();
    if (!table_.titles().filter.empty()) {
      extras_.set_strings(
          {format::kFacetEndsSection, format::kFacetBytesSection, format::kFacetNumbersSection},
          of_each_row(&RecordTable::Row::facets));
    }
    return words;
  }

 private:
  void report(std::string_view stage) const {
    if (options_.on_progress) options_.on_progress(stage, 0, 0);
  }

  std::vector<std::string_view> of_each_row(std::string_view RecordTable::Row::* part) const {
    std::vector<std::string_view> texts(table_.rows().size());
    std::ranges::transform(table_.rows(), texts.begin(), part);
    return texts;
  }

  // Fills `ids` with the id for each word's number.
  Dawg build_words(std::vector<std::uint32_t>& ids) const {
    std::vector<std::pair<std::string_view, std::uint32_t>> sorted(table_.word_numbers().begin(),
                                                                   table_.word_numbers().end());
    std::ranges::sort(sorted);
    ids.resize(sorted.size() + 1);
    ids[RecordTable::kNoWord] = static_cast<std::uint32_t>(sorted.size());
    BoundedConstruction words(workspace_);
    for (std::uint32_t id = 0; id < sorted.size(); ++id) {
      words.add(sorted[id].first);
      ids[sorted[id].second] = id;
      if (id % 4096 == 0)
        words.check_memory(static_cast<double>(id) / static_cast<double>(sorted.size()));
    }
    return words.finish(sorted.size());
  }

  std::vector<std::uint32_t> add_tokens(const std::vector<std::uint32_t>& ids) {
    std::vector<std::uint32_t> tokens;
    std::vector<std::uint32_t> block_rows;
    tokens.reserve(table_.tokens().size());
    std::uint32_t number = 0;
    for (const RecordTable::Row& row : table_.rows()) {
      for (std::uint32_t at = row.tokens_begin; at < row.tokens_end; ++at) {
        if (tokens.size() % kTokensInABlock == 0) block_rows.push_back(number);
        const std::uint32_t token = table_.tokens()[at];
        tokens.push_back(
            static_cast<std::uint32_t>((ids[token / kEndings] * kEndings) + (token % kEndings)));
      }
      ++number;
    }
    extras_.set_numbers(format::kTokensSection, tokens);
    extras_.set_numbers(format::kBlockRowsSection, block_rows);
    return tokens;
  }

  // The positions are first grouped by word, with a counting sort.
  void add_postings(const std::vector<std::uint32_t>& tokens, std::size_t ids) {
    std::vector<std::uint32_t> starts(ids + 1);
    for (const std::uint32_t token : tokens) ++starts[token / kEndings];
    std::inclusive_scan(starts.begin(), starts.end(), starts.begin());
    std::vector<std::uint32_t> positions(tokens.size());
    for (auto at = static_cast<std::uint32_t>(tokens.size()); at-- != 0;)
      positions[--starts[tokens[at] / kEndings]] = at;
    const auto sorts_before = [&](std::uint32_t a, std::uint32_t b) {
      for (; tokens[a] == tokens[b] && tokens[a] % kEndings == kGoesOn; ++a) ++b;
      return std::pair(tokens[a], a) < std::pair(tokens[b], b);
    };
    for (std::size_t id = 0; id < ids; ++id) {
      if (id % 4096 == 0) report("indexing");
      std::sort(positions.begin() + starts[id], positions.begin() + starts[id + 1], sorts_before);
    }

    add_neighbours(tokens, positions);
    std::vector<std::uint64_t> postings(positions.size());
    std::ranges::transform(positions, postings.begin(), [&](std::uint32_t at) {
      return posting_of(at, at == 0 || tokens[at - 1] % kEndings != kGoesOn, tokens.size());
    });
    extras_.set_numbers(format::kPostingStartsSection, starts);
    extras_.set_tree(format::kPostingsSection, format::kPostingMaximaSection, postings);
  }

  // `positions` has that of each posting.
  void add_neighbours(const std::vector<std::uint32_t>& tokens,
                      const std::vector<std::uint32_t>& positions) {
    std::vector<std::uint32_t> indexes(tokens.size());
    for (std::uint32_t index = 0; index < positions.size(); ++index)
      indexes[positions[index]] = index;
    std::vector<std::byte> neighbours(tokens.size() * sizeof(Zones));
    for (std::size_t begin = 0, end = 0; begin < tokens.size(); begin = end) {
      while (tokens[end] % kEndings == kGoesOn) ++end;
      for_each_neighbours(std::span<const std::uint32_t>(&indexes[begin], ++end - begin),
                          tokens.size(), [&](std::uint64_t index, Zones zones) {
                            store_element(neighbours.data(), index, zones);
                          });
    }
    extras_.sections[format::kNeighboursSection] = {sizeof(Zones),
                                                    Storage::own(std::move(neighbours))};
  }

  void add_columns() {
    TextPairs columns;
    for (const std::string& title : table_.titles().search)
      columns.emplace_back(kSearchColumnKey, title);
    for (const std::string& title : table_.titles().filter)
      columns.emplace_back(kFilterColumnKey, title);
    if (const std::string& separator = options_.record_columns.alias_separator; !separator.empty())
      columns.emplace_back(kSeparatorKey, separator);
    for (const auto& [key, text] : columns) {
      if (text.find('\0') != std::string::npos || !is_valid_utf8(text))
        throw Error(ErrorCode::kBadInput,
                    quote(text) + " is not plain UTF-8 text; use other characters");
    }
    extras_.set_texts(format::kColumnsSection, columns);
  }

  void add_rows() {
    const std::vector<std::string_view> rows = of_each_row(&RecordTable::Row::json);
    const RowPhrases phrases(rows, [&] { report("packing"); });
    std::vector<std::byte> codes;
    std::vector<std::uint64_t> ends;
    ends.reserve(rows.size());
    for (const std::string_view row : rows) {
      if (ends.size() % 65536 == 0) report("packing");
      phrases.encode(row, [&](std::uint16_t code) {
        codes.insert(codes.end(),
                     {static_cast<std::byte>(code), static_cast<std::byte>(code >> 8U)});
      });
      ends.push_back(codes.size());
    }
    extras_.set_numbers(format::kRowEndsSection, ends);
    extras_.sections[format::kRowCodesSection] = {1, Storage::own(std::move(codes))};
    extras_.set_strings({format::kRowPhraseEndsSection, format::kRowPhraseBytesSection},
                        std::vector<std::string_view>(phrases.all().begin(), phrases.all().end()));
  }

  const CompileOptions& options_;
  RecordTable table_;
  Workspace workspace_;
  Extras& extras_;
};

}  // namespace

void check_options(const std::vector<std::string>& inputs, const CompileOptions& options) {
  using enum RemedySetting;
  const RecordColumns& columns = options.record_columns;
  if (!options.records) {
    for (const auto& [is_set, option] : {std::pair(!columns.search.empty(), kSearchColumn),
                                         {!columns.filter.empty(), kFilterColumn},
                                         {!columns.alias_separator.empty(), kAliasSeparator}}) {
      if (is_set)
        throw Error(ErrorCode::kInvalidArgument, {"", option, " is for records; pass ", kRecords});
    }
    return;
  }
  if (std::ranges::count(columns.search, "") + std::ranges::count(columns.filter, "") != 0)
    throw Error(ErrorCode::kInvalidArgument,
                "a column's name is empty; give its title or its number");
  if (options.weights && options.columns.weight.empty())
    throw Error(ErrorCode::kInvalidArgument, {"the weights of records are not inferred",
                                              "; name their column with ", kWeightColumn});
  for (const auto& [is_set, option] : {std::pair(options.values, kValues),
                                       {options.analyses, kAnalyses},
                                       {options.linked, kLinked},
                                       {options.input.raw, kRaw},
                                       {options.input.as_words, kAsWords},
                                       {!options.columns.word.empty(), kWordColumn},
                                       {!options.columns.value.empty(), kValueColumn},
                                       {options.repeats != Repeats::kRefuse, kRepeats},
                                       {options.algorithm != Algorithm::kAuto, kAlgorithm}}) {
    if (is_set)
      throw Error(ErrorCode::kInvalidArgument, {"", option, " is not for records; leave it out"});
  }
  if (inputs.empty() || !options.languages.empty() || !options.frequencies.empty()) {
    throw Error(ErrorCode::kInvalidArgument,
                "records come from tables alone; name one, and no patterns, automata, grammars or "
                "frequencies");
  }
  if (columns.filter.size() > kMaxFilterColumns) {
    throw Error(ErrorCode::kLimit, "there can be at most " + std::to_string(kMaxFilterColumns) +
                                       " filter columns; name fewer");
  }
}

Dawg build(const std::vector<std::string>& tables, const CompileOptions& options,
           const Workspace& workspace, Extras& extras) {
  return RecordCompiler(tables, options, workspace, extras).run();
}

}  // namespace minlex::records
