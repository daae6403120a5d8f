#include "compiler/tables/reader/json_row.h"

#include <algorithm>
#include <boost/json/parse.hpp>
#include <boost/json/stream_parser.hpp>

#include "compiler/input/internal/lines.h"

namespace minlex::table {
namespace {

// Takes one value off `text`, which must be well-formed JSON, together with the punctuation mark
// after it. Only strings are converted, because a parsed number could lose digits.
std::string take_json_value(std::string_view& text, boost::json::stream_parser& parser,
                            std::string_view& written) {
  parser.reset();
  written = text.substr(0, parser.write_some(text.data(), text.size()));
  text.remove_prefix(written.size() + 1);
  written = trim(written);
  const boost::json::value value = parser.release();
  if (const boost::json::string* content = value.if_string()) return std::string(*content);
  return std::string(value.is_null() ? "" : written);
}

}  // namespace

void split_json(Row& row) {
  row.keys.clear();
  row.json_values.clear();
  std::string_view text = trim(row.text);
  boost::system::error_code error;
  const boost::json::value whole = boost::json::parse({text.data(), text.size()}, error);
  if (error || !whole.is_structured()) {
    row.fault = "write one JSON object on each line" + (error ? " (" + error.message() + ")" : "");
    return;
  }
  boost::json::stream_parser parser;
  for (text.remove_prefix(1); trim(text).size() > 1;) {
    std::string_view& written = row.json_values.emplace_back();
    if (whole.is_object()) row.keys.push_back(take_json_value(text, parser, written));
    row.cells.push_back(take_json_value(text, parser, written));
  }
  if (whole.is_object() && whole.get_object().size() != row.keys.size())
    row.fault = "it has a key twice, so remove one";
}

void arrange_cells(Row& row, const Cells& titles) {
  if (row.keys.empty() || row.keys == titles) return;
  Cells cells(titles.size());
  for (std::size_t i = 0; i < row.keys.size(); ++i) {
    const auto title = std::ranges::find(titles, row.keys[i]);
    if (title != titles.end()) cells[title - titles.begin()] = std::move(row.cells[i]);
  }
  row.cells = std::move(cells);
}

}  // namespace minlex::table
