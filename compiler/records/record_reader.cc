#include "compiler/records/record_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/json/serialize.hpp>
#include <utility>

#include "compiler/tables/reader/json_row.h"
#include "compiler/tables/reader/titles.h"
#include "minlex/record.h"
#include "minlex/unicode.h"
#include "runtime/internal/record_text.h"

namespace minlex::records {
namespace {

void append_string(std::string_view text, std::string& json) {
  const auto is_special = [](unsigned char byte) {
    return byte < ' ' || byte == '"' || byte == '\\';
  };
  if (std::ranges::any_of(text, is_special)) {
    json += boost::json::serialize(boost::json::string_view(text));
  } else {
    json.append(1, '"').append(text).append(1, '"');
  }
}

// Appends a string without needless escapes, and any other value as it was written.
void append_value(std::string_view written, std::string_view text, std::string& json) {
  if (written.starts_with('"')) return append_string(text, json);
  json += written;
}

void append_key(std::string_view title, std::string& json) {
  if (json.size() > 1) json += ',';
  append_string(title, json);
  json += ':';
}

}  // namespace

RecordReader::RecordReader(const std::string& path, const CompileOptions& options)
    : window_(path, options.input),
      diagnostics_{window_.file_name(), options.on_warning, options.vocabulary},
      head_(read_table_head(window_.lines(), options, diagnostics_)) {
  if (head_.dialect.format != table::Format::kJsonLines) return;
  unseen_keys_.insert(titles().search.begin(), titles().search.end());
  unseen_keys_.insert(titles().filter.begin(), titles().filter.end());
  if (!titles().weight.empty()) unseen_keys_.insert(titles().weight);
}

bool RecordReader::next(Record& record) {
  const bool is_json = head_.dialect.format == table::Format::kJsonLines;
  while (window_.take_row(head_.dialect, row_)) {
    if (row_.line < head_.first_line) continue;
    if (!row_.fault.empty()) refuse({row_.fault.evidence, row_.fault.remedy});
    if (!is_json && row_.cells.size() > 1 && row_.cells == head_.titles) {
      diagnostics_.warn(row_.line, "this repeats the header, and is left out");
      continue;
    }
    record.json = "{";
    if (is_json) {
      write_members(record.json);
    } else {
      check_width();
      write_cells(record.json);
    }
    record.json += '}';
    if (record.json.size() > kMaxRecordBytes) refuse("it takes over 1 MiB as JSON, so shorten it");
    record.weight = weight_of(record.json);
    record.line = row_.line;
    total_line_ = table::is_total(row_.cells.front()) ? row_.line : 0;
    return true;
  }
  finish();
  return false;
}

void RecordReader::refuse(const Remedy& remedy) const {
  diagnostics_.refuse(row_.line, {quote(row_.text) + " is not a valid row", "; ", remedy});
}

bool RecordReader::has_role(const std::string& title) const {
  return title == titles().weight || std::ranges::count(titles().search, title) != 0 ||
         std::ranges::count(titles().filter, title) != 0;
}

// Editors add and trim tabs at the end of a line, so a TSV row may lack cells that have no role.
void RecordReader::check_width() {
  const table::Cells& all = head_.titles;
  const bool has_tabs = head_.dialect.separator == '\t';
  // An empty last cell may have been pushed out by a separator inside an earlier one.
  const std::size_t width =
      has_tabs || row_.width <= head_.padded_width ? row_.cells.size() : row_.width;
  if (width > all.size()) {
    refuse(
        fmt::format("it has {} cells and the header {}, so put quotes around a cell that holds "
                    "the separator, or give each column a title",
                    width, all.size()));
  }
  if (row_.width >= all.size()) return;
  const std::string fault = fmt::format("it has {} cell{} and the header {}", row_.width,
                                        row_.width == 1 ? "" : "s", all.size());
  const auto is_needed = [&](const std::string& title) { return has_role(title); };
  if (!has_tabs || std::ranges::any_of(std::span(all).subspan(row_.width), is_needed)) {
    refuse({fault, ", so add the missing ones, even if they are empty", ", or skip comments with ",
            RemedySetting::kComments});
  }
  if (!std::exchange(has_short_rows_, true))
    diagnostics_.warn(row_.line, fault + "; here and below, the last cells are taken to be empty");
}

void RecordReader::write_cells(std::string& json) const {
  for (std::size_t column = 0; column < head_.titles.size(); ++column) {
    append_key(head_.titles[column], json);
    append_string(column < row_.cells.size() ? std::string_view(row_.cells[column]) : "", json);
  }
  if (!is_valid_utf8(json)) refuse({"it is not UTF-8", ", so pass ", RemedySetting::kEncoding});
}

void RecordReader::write_members(std::string& json) {
  if (row_.keys.empty()) refuse("write one JSON object on each line");
  for (std::size_t member = 0; member < row_.keys.size(); ++member) {
    const std::string& key = row_.keys[member];
    const std::string_view written = row_.json_values[member];
    if (!unseen_keys_.empty()) unseen_keys_.erase(key);
    append_key(key, json);
    if ((written.starts_with('[') || written.starts_with('{')) && has_role(key)) {
      write_list(key, written, json);
    } else {
      append_value(written, row_.cells[member], json);
    }
  }
}

void RecordReader::write_list(const std::string& title, std::string_view written,
                              std::string& json) const {
  table::Row list{.text = written};
  table::split_json(list);
  const auto is_nested = [](std::string_view item) { return item.find_first_of("[{") == 0; };
  if (written.starts_with('{') || std::ranges::any_of(list.json_values, is_nested))
    refuse("give " + quote(title) + " a string, a number, or a flat list of those");
  json += '[';
  for (std::size_t item = 0; item < list.cells.size(); ++item) {
    if (item != 0) json += ',';
    append_value(list.json_values[item], list.cells[item], json);
  }
  json += ']';
}

table::FixedPoint RecordReader::weight_of(std::string_view json) {
  if (titles().weight.empty()) return 0;
  std::string scratch;
  const std::string_view written = json_member(json, titles().weight);
  const std::string_view cell = trim(text_of_json(written, scratch));
  if (cell.empty() || marks_missing_value(cell)) {
    if (unweighted_++ == 0) first_unweighted_line_ = row_.line;
    return 0;
  }
  const std::optional<table::Number> number = table::parse_number(cell);
  if (!number) {
    refuse({"its weight is " + quote(cell) + ", so give " + quote(titles().weight) +
                " a number from 0 to 18446744073709551615",
            ", or name another column with ", RemedySetting::kWeightColumn});
  }
  // In a JSON number, a point can only be a decimal point.
  if (written.starts_with('"')) style_.see(*number, row_.line);
  return number->value;
}

void RecordReader::finish() {
  if (!unseen_keys_.empty()) {
    const std::string& key = *unseen_keys_.begin();
    const bool is_searched = std::ranges::count(titles().search, key) != 0;
    const RemedySetting option =
        key == titles().weight ? RemedySetting::kWeightColumn : RemedySetting::kFilterColumn;
    diagnostics_.refuse(
        1, {"no row has the key " + quote(key), "; give ",
            is_searched ? RemedySetting::kSearchColumn : option, " one that they have"});
  }
  style_.require_settled(diagnostics_);
  if (total_line_ != 0)
    diagnostics_.warn(total_line_, "the last row is kept as a record; remove it if it is a total");
  if (unweighted_ == 0) return;
  diagnostics_.warn(first_unweighted_line_,
                    "the row has no weight, and weighs 0" +
                        (unweighted_ == 1 ? "" : fmt::format(", as do {} more", unweighted_ - 1)));
}

}  // namespace minlex::records
