#include "compiler/analyses/analysis_rows.h"

#include <absl/strings/ascii.h>
#include <fmt/format.h>

#include <algorithm>

#include "base/internal/utf8.h"
#include "base/text/internal/plain_text.h"
#include "minlex/unicode.h"

namespace minlex {
namespace {

// A form and all its readings are one word of an automaton, so each text must be far shorter.
constexpr std::size_t kLongestAnalysisCell = 4096;

// The titles of each column in a header, between blanks.
constexpr std::array<std::string_view, 3> kAnalysisTitles{
    " form word wordform word_form surface inflected token ", " lemma base stem headword ",
    " tags tag pos msd features feats morphology analysis "};

}  // namespace

AnalysisRows::AnalysisRows(const std::string& path, const CompileOptions& options)
    : window_(path, options.input),
      diagnostics_{window_.file_name(), options.on_warning, options.vocabulary},
      dialect_{.has_quotes = false, .comments = options.input.comments} {
  choose_separator();
  choose_columns(options);
}

// Tags often hold commas and semicolons, and forms quotes, so a tab always wins and has no quoting.
void AnalysisRows::choose_separator() {
  table::Lines lines = window_.lines();
  if (!table::take_row(lines, dialect_, row_) || row_.text.find('\t') != std::string_view::npos)
    return;
  const std::size_t first = row_.text.find_first_of(",;");
  if (first == std::string_view::npos) return;
  dialect_.separator = row_.text[first];
  dialect_.has_quotes = true;
}

void AnalysisRows::choose_columns(const CompileOptions& options) {
  table::Lines lines = window_.lines();
  table::take_row(lines, dialect_, row_);
  std::array<std::size_t, 3> titled{};
  for (std::size_t role = 0; role < titled.size(); ++role) {
    const auto is_title = [&](const std::string& cell) {
      return kAnalysisTitles[role].find(" " + absl::AsciiStrToLower(std::string(trim(cell))) +
                                        " ") != std::string_view::npos;
    };
    titled[role] =
        static_cast<std::size_t>(std::ranges::find_if(row_.cells, is_title) - row_.cells.begin());
  }
  const std::size_t width = row_.cells.size();
  // "word stem n" could be a row of data, so all three columns of a header must be known.
  const bool has_header =
      titled[0] < width && titled[1] < width && (titled[2] < width || width == 2);
  if (has_header) {
    columns_ = titled;
    width_ = width;
    window_.take_row(dialect_, row_);
  }
  if (!options.on_note) return;
  const char* const doubt = columns_[2] < width ? "" : " if a row has one";
  options.on_note(fmt::format(
      "{}: forms from column {}, lemmas from column {}{}{}", printable(window_.file_name()),
      columns_[0] + 1, columns_[1] + 1,
      columns_[2] < width_ ? fmt::format(", tags from column {}{}", columns_[2] + 1, doubt) : "",
      has_header ? ", by the header" : ""));
}

std::string_view AnalysisRows::cell(std::size_t role) {
  const std::string_view text =
      columns_[role] < row_.cells.size() ? trim(row_.cells[columns_[role]]) : "";
  if (text.size() > kLongestAnalysisCell)
    diagnostics_.refuse(row_.line, fmt::format("a cell is over the limit of {} bytes; shorten it",
                                               kLongestAnalysisCell));
  if (is_plain_text(text) && text.find_first_of("\r\n") == std::string_view::npos) return text;
  if (!is_valid_utf8(text))
    diagnostics_.refuse(row_.line, {quote(text) + " is not valid UTF-8",
                                    "; name the file's encoding with ", RemedySetting::kEncoding});
  if (std::ranges::any_of(to_characters(text), is_control))
    diagnostics_.refuse(row_.line,
                        quote(text) + " has a control character or a line end; remove it");
  return to_nfc(text, scratch_[role]);
}

std::optional<AnalysisRows::Entry> AnalysisRows::next() {
  if (!window_.take_row(dialect_, row_)) return std::nullopt;
  if (!row_.fault.empty())
    diagnostics_.refuse(row_.line, row_.fault.after(quote(row_.text) + " cannot be read; "));
  if (row_.cells.size() > width_) {
    diagnostics_.refuse(row_.line,
                        quote(row_.text) +
                            " has more columns than a form, a lemma and tags; join the tags, "
                            "or add a header with those three titles");
  }
  const Entry entry{cell(0), cell(1), cell(2)};
  if (entry.form.empty() || entry.lemma.empty()) {
    diagnostics_.refuse(row_.line, {quote(row_.text) + " is not a form, a lemma and tags",
                                    "; put a tab between them", ", or skip comments with ",
                                    RemedySetting::kComments});
  }
  return entry;
}

}  // namespace minlex
