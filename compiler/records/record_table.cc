#include "compiler/records/record_table.h"

#include <algorithm>
#include <utility>

#include "base/text/internal/name_letters.h"
#include "minlex/record.h"
#include "minlex/unicode.h"
#include "runtime/internal/record_index.h"
#include "runtime/internal/record_text.h"

namespace minlex::records {
namespace {

// A token with its ending, and a posting, must fit in 32 bits.
constexpr std::size_t kMostTokens = (std::size_t{1} << 30U) - 1;

// The memory at the peak, when the sections have been made and the table is still held.
constexpr std::uint64_t kBytesForARow = 3 * sizeof(RecordTable::Row);
constexpr std::uint64_t kBytesForAToken = 32;
constexpr std::uint64_t kBytesForAWord = 128;

}  // namespace

RecordTable::RecordTable(const std::vector<std::string>& paths, const CompileOptions& options,
                         const Workspace& workspace)
    : options_(options), memory_(workspace) {
  for (const std::string& path : paths) {
    RecordReader reader(path, options);
    if (&path == &paths.front()) titles_ = reader.titles();
    if (reader.titles() != titles_) {
      reader.diagnostics().refuse(1, "this table has " + describe(reader.titles()) +
                                         ", and the first " + describe(titles_) +
                                         "; give them the same titles");
    }
    read(reader);
    if (options.on_note)
      options.on_note(printable(reader.diagnostics().file_name) + ": " + describe(titles_));
  }
  memory_.require_room();
  std::ranges::sort(rows_, [](const Row& a, const Row& b) {
    return a.weight != b.weight ? a.weight > b.weight : a.tokens_begin < b.tokens_begin;
  });
}

void RecordTable::read(RecordReader& reader) {
  constexpr std::uint64_t kRowsBetweenReports = 4096;
  std::uint64_t bytes = 0;
  std::uint64_t count = 0;
  for (Record record; reader.next(record); bytes += record.json.size()) {
    if (options_.on_progress && count++ % kRowsBetweenReports == 0)
      options_.on_progress("reading", bytes, 0);
    add(record, reader.diagnostics());
  }
}

void RecordTable::add(const Record& record, const table::Diagnostics& diagnostics) {
  const std::size_t begin = tokens_.size();
  bool has_words = false;
  for (const std::string& title : titles_.search) {
    const auto add_one = [&](std::string_view name) {
      if (name.size() > kMaxNameBytes) {
        diagnostics.refuse(
            record.line, {"the name " + quote(name) + " has over " + std::to_string(kMaxNameBytes) +
                              " bytes; shorten it",
                          ", or part its aliases with ", RemedySetting::kAliasSeparator});
      }
      if (marks_missing_value(name) && ++missing_marks_ == 2) {
        diagnostics.warn(record.line, quote(name) +
                                          " is searched as a name, here and above; if it marks a "
                                          "missing value, export an empty cell instead");
      }
      has_words |= add_name(name);
    };
    for_each_name(json_member(record.json, title), options_.record_columns.alias_separator,
                  add_one);
  }
  if (tokens_.size() == begin) {
    diagnostics.refuse(record.line,
                       {"the row has no name in " + quote(titles_.search.front()) +
                            "; give it one, or remove the row",
                        ", or name another column with ", RemedySetting::kSearchColumn});
  }
  if (tokens_.size() > kMostTokens)
    diagnostics.refuse(record.line, "the names have 2^30 words or more; split the table");
  if (!has_words && wordless_rows_++ == 0) {
    diagnostics.warn(
        record.line,
        "the name has no letter or digit, so only an empty query finds this row, or any "
        "like it below");
  }
  tokens_.back() = (tokens_.back() - kEndsName) + kEndsRow;

  std::string facets;
  try {
    facets = facets_in(record.json);
  } catch (const Error& error) {
    diagnostics.refuse(record.line, error.message());
  }
  const bool fits = memory_.take(kBytesForARow + (2 * (record.json.size() + facets.size())) +
                                 (kBytesForAToken * (tokens_.size() - begin)) +
                                 std::exchange(new_word_bytes_, 0));
  if (!fits) return tokens_.resize(begin);
  rows_.push_back({record.weight, keep(record.json), keep(facets),
                   static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(tokens_.size())});
}

// Returns whether the name has any word.
bool RecordTable::add_name(std::string_view name) {
  std::string word;
  const auto end_word = [&](Ending ending) {
    std::uint32_t number = kNoWord;
    if (const auto known = word_numbers_.find(word); known != word_numbers_.end()) {
      number = known->second;
    } else if (!word.empty()) {
      new_word_bytes_ += kBytesForAWord + word.size();
      number = static_cast<std::uint32_t>(word_numbers_.size() + 1);
      if (memory_.has_room()) word_numbers_.emplace(word, number);
    }
    tokens_.push_back(static_cast<std::uint32_t>((number * kEndings) + ending));
  };
  for_each_name_letter(name, [&](const NameLetter& next) {
    if (next.starts_word && !word.empty()) {
      end_word(kGoesOn);
      word.clear();
    }
    append_utf8(next.letter, word);
    return true;
  });
  end_word(kEndsName);
  return !word.empty();
}

// A missing field and an empty list have the empty value.
std::string RecordTable::facets_in(std::string_view json) const {
  std::string facets;
  std::string scratch;
  for (std::size_t column = 0; column < titles_.filter.size(); ++column) {
    const std::string_view value = json_member(json, titles_.filter[column]);
    for_each_json_text(value == "[]" ? "" : value, [&](std::string_view text) {
      facets += facet_of(column, to_nfc(text, scratch));
    });
  }
  return facets;
}

std::string_view RecordTable::keep(std::string_view text) {
  char* const copy = static_cast<char*>(texts_.allocate(text.size() + 1, 1));
  return {copy, std::ranges::copy(text, copy).out};
}

}  // namespace minlex::records
