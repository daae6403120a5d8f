#include "compiler/tables/reader/columns.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cassert>
#include <set>
#include <vector>

#include "compiler/tables/reader/number.h"
#include "compiler/tables/reader/titles.h"

namespace minlex::table {
namespace {

using Indexes = std::vector<std::size_t>;

std::string name_of_column(std::size_t column, const Cells& titles) {
  const bool is_titled = column < titles.size() && !titles[column].empty();
  return fmt::format("column {}{}", column + 1, is_titled ? " " + quote(titles[column]) : "");
}

// What the first rows hold in one column.
struct Profile {
  void add(const std::string& cell) {
    if (cell.empty()) return;
    ++cells;
    distinct.insert(cell);
    if (const std::optional<Number> number = parse_number(cell)) {
      numbers.push_back(number->value);
      is_whole = is_whole && number->is_whole();
    }
  }

  bool holds_numbers() const { return cells != 0 && 2 * numbers.size() >= cells; }

  // Whether the column seems to number the rows. Ranks may tie and ids may have gaps, but counts
  // seldom rise for long without a tie.
  bool numbers_the_rows() const {
    constexpr std::size_t kTellingRows = 8;
    if (numbers.size() < 2 || !is_whole || !std::ranges::is_sorted(numbers)) return false;
    const FixedPoint span = (numbers.back() - numbers.front()) / kOne;
    return (span < numbers.size() && 2 * (span + 1) > numbers.size()) ||
           (numbers.size() >= kTellingRows && distinct.size() == cells);
  }

  bool rises() const { return distinct.size() == cells && std::ranges::is_sorted(numbers); }
  bool falls() const {
    return numbers.size() > 2 && std::ranges::is_sorted(numbers, std::greater<>());
  }

  std::size_t cells = 0;
  std::set<std::string_view> distinct;
  std::vector<FixedPoint> numbers;
  bool is_whole = true;
};

class ColumnChooser {
 public:
  ColumnChooser(const Outline& outline, const Request& request, const Diagnostics& diagnostics)
      : outline_(outline), request_(request), diagnostics_(diagnostics) {
    for (const Row& row : outline.sample) {
      if (looks_like_data(row, request)) rows_.push_back(&row);
    }
    assert(!outline.sample.empty());
    if (rows_.empty()) rows_.push_back(&outline.sample.front());
  }

  Layout choose() {
    const std::optional<std::size_t> word =
        named(request_.columns.word, request_.may_lack_word_column);
    layout_.weight = named(request_.columns.weight, false);
    layout_.value = named(request_.columns.value, false);
    const std::optional<std::size_t> phrase = measure_width(word);
    profile_columns(phrase.value_or(0));
    if (request_.values && !layout_.value)
      layout_.value = titled(Role::kValue, free_columns(word), RemedySetting::kValueColumn);
    layout_.word = word ? *word : choose_word(phrase);
    if (request_.weights && !layout_.weight) layout_.weight = choose_weight();
    if (request_.values && !layout_.value) layout_.value = choose_value();
    if (layout_.word == layout_.weight)
      refuse({"the word and its weight cannot be one column", "; correct ",
              RemedySetting::kWordColumn, " or ", RemedySetting::kWeightColumn});
    return layout_;
  }

 private:
  [[noreturn]] void refuse(const ErrorMessage& message) const {
    diagnostics_.refuse(outline_.header_line != 0 ? outline_.header_line : rows_.front()->line,
                        message);
  }

  [[noreturn]] void refuse_choice(RemedySetting option, const Indexes& candidates) const {
    constexpr std::size_t kMostShown = 6;
    const std::string_view what = content_of(option);
    Cells names;
    for (const std::size_t column : candidates) {
      if (names.size() < kMostShown) names.push_back(name_of_column(column, outline_.titles));
    }
    refuse({names.empty()
                ? fmt::format("no column of {} is clearly the {}", quote(rows_.front()->text), what)
                : fmt::format("the {} may be {}", what, fmt::join(names, " or ")),
            "; name it with ", option, ", by its title or its number"});
  }

  std::optional<std::size_t> named(const std::string& name, bool is_optional) const {
    if (name.empty()) return std::nullopt;
    if (const auto column = numbered_column(name, outline_.sample))
      return is_optional ? std::nullopt : column;
    const Indexes columns = columns_titled(outline_.titles, name);
    const RemedySetting option = option_that_names(name, request_.columns);
    if (columns.size() > 1) refuse_choice(option, columns);
    if (!columns.empty()) return columns.front();
    if (is_optional) return std::nullopt;
    refuse({quote(rows_.front()->text) + " has no column " + quote(name), "; give ", option,
            " one of its titles, or a number from 1"});
  }

  // Counts the rows that have a number in cell `place`, counted from the row's start or from its
  // end.
  std::size_t count_numbers(std::size_t place, bool from_end) const {
    return static_cast<std::size_t>(std::ranges::count_if(rows_, [&](const Row* row) {
      const Cells& cells = row->cells;
      return place < cells.size() &&
             parse_number(cells[from_end ? cells.size() - 1 - place : place]);
    }));
  }

  // Sets the layout's width. If the word may be a phrase that takes a row's surplus cells, returns
  // its column.
  std::optional<std::size_t> measure_width(std::optional<std::size_t> word) {
    const auto [narrowest, widest] =
        std::ranges::minmax(rows_, {}, [](const Row* row) { return row->cells.size(); });
    const Dialect& dialect = outline_.dialect;
    const std::size_t titles = outline_.titles.size();
    const std::size_t least = titles != 0 ? titles : narrowest->cells.size();
    const bool is_named = word || layout_.weight || layout_.value;
    const bool is_ragged = dialect.separator == '\t' || (is_named && titles == 0);
    layout_.width = std::max({least, is_ragged ? widest->cells.size() : 0,
                              std::size_t{request_.weights || request_.values ? 2U : 1U}});
    if (dialect.format != Format::kColumns || request_.values || dialect.separator == '\t')
      return std::nullopt;
    // If all rows are equally wide, the column that the user names holds the whole word.
    if (word && least == widest->cells.size()) return std::nullopt;
    std::optional<std::size_t> phrase;
    std::size_t width = least;
    if (dialect.separator == ' ' && titles != 0) {
      phrase = word ? word : titled(Role::kWord, free_columns(word), RemedySetting::kWordColumn);
    }
    if (!phrase && least == 2 && (dialect.separator == ' ' || !is_named)) {
      phrase = titled(Role::kWord, free_columns(word), RemedySetting::kWordColumn)
                   .value_or(count_numbers(0, false) > count_numbers(0, true) ? 1 : 0);
    } else if (!phrase && dialect.separator == ' ') {
      std::tie(phrase, width) = find_phrase(least, titles != 0);
    }
    if (!phrase || word.value_or(*phrase) != *phrase || layout_.weight.value_or(0) >= width ||
        layout_.weight == phrase)
      return std::nullopt;
    layout_.width = width;
    layout_.word_takes_rest = true;
    return phrase;
  }

  // When blanks separate the columns, a word may span several cells: all those between the numbers
  // that start each row and the next column of numbers, as in "1 tea towel 7 noun". Returns the
  // word's column and the table's width.
  std::pair<std::size_t, std::size_t> find_phrase(std::size_t cells, bool is_width_known) const {
    const auto is_numeric = [&](std::size_t place, bool from_end) {
      return 10 * count_numbers(place, from_end) >= 9 * rows_.size();
    };
    std::size_t before = 0;
    while (before < cells && is_numeric(before, false)) ++before;
    if (before == cells) return {0, cells};
    std::size_t after = cells - before - 1;
    while (after > 0 && !is_numeric(after - 1, true)) --after;
    if (!is_width_known && before + 1 + after < cells) refuse_if_tagged(after);
    return {before, is_width_known ? cells : before + 1 + after};
  }

  // "the DET 500" looks like a phrase and its count, but DET is a tag. Throws if the last parts of
  // the phrases repeat as often as tags would.
  void refuse_if_tagged(std::size_t cells_after) const {
    std::set<std::string_view> endings;
    for (const Row* row : rows_) endings.insert(row->cells[row->cells.size() - 1 - cells_after]);
    if (request_.columns.empty() && rows_.size() >= 8 && 4 * endings.size() <= rows_.size())
      refuse({"the word may be one column or several", "; name the columns with ",
              RemedySetting::kWordColumn, " and ", RemedySetting::kWeightColumn,
              ", or put the phrases in quotes"});
  }

  void profile_columns(std::size_t phrase) {
    profiles_.resize(layout_.width);
    for (const Row* row : rows_) {
      const std::size_t size = row->cells.size();
      const std::size_t over =
          layout_.word_takes_rest && size > layout_.width ? size - layout_.width : 0;
      for (std::size_t column = 0; column < std::min(size, layout_.width); ++column)
        profiles_[column].add(row->cells[column + (column > phrase ? over : 0)]);
    }
  }

  // Returns the columns that have no role yet.
  Indexes free_columns(std::optional<std::size_t> word) const {
    Indexes columns;
    for (std::size_t column = 0; column < layout_.width; ++column) {
      if (column != word && column != layout_.weight && column != layout_.value)
        columns.push_back(column);
    }
    return columns;
  }

  int strength(std::size_t column, Role role) const {
    return column < outline_.titles.size() ? strength_of(outline_.titles[column], role) : 0;
  }

  // Returns those of `columns` whose titles suggest the role most strongly, or none if no title
  // does.
  Indexes best_titled(Role role, Indexes columns) const {
    int best = 1;
    for (const std::size_t column : columns) best = std::max(best, strength(column, role));
    std::erase_if(columns, [&](std::size_t column) { return strength(column, role) < best; });
    return columns;
  }

  std::optional<std::size_t> titled(Role role, const Indexes& columns, RemedySetting option) const {
    const Indexes best = best_titled(role, columns);
    if (best.size() > 1) refuse_choice(option, best);
    return best.empty() ? std::nullopt : std::optional(best.front());
  }

  std::size_t choose_word(std::optional<std::size_t> phrase) const {
    if (phrase) return *phrase;
    Indexes columns = free_columns({});
    const std::optional<std::size_t> by_title =
        titled(Role::kWord, columns, RemedySetting::kWordColumn);
    if (by_title && strength(*by_title, Role::kWord) >= kPlainTitle) return *by_title;
    if (request_.weights)
      std::erase_if(columns,
                    [&](std::size_t column) { return strength(column, Role::kWeight) != 0; });
    if (columns.empty()) refuse_choice(RemedySetting::kWordColumn, {});
    if (!request_.weights && layout_.width == 2) return by_title.value_or(columns.front());
    Indexes texts = columns;
    std::erase_if(texts, [&](std::size_t column) {
      return profiles_[column].holds_numbers() || profiles_[column].cells == 0;
    });
    if (texts.empty()) {
      if (by_title) return *by_title;
      return *std::ranges::min_element(
          columns, {}, [&](std::size_t column) { return profiles_[column].numbers.size(); });
    }
    // The first column of text holds the word. If another has the word's title or is far more
    // varied, the user must choose.
    const Profile& first = profiles_[texts.front()];
    for (const std::size_t other : texts) {
      const bool is_more_varied =
          !by_title && profiles_[other].distinct.size() >= 2 * first.distinct.size();
      if (other != texts.front() && (other == by_title || is_more_varied))
        refuse_choice(RemedySetting::kWordColumn, {texts.front(), other});
    }
    return by_title.value_or(texts.front());
  }

  std::size_t choose_weight() const {
    const Indexes free = free_columns(layout_.word);
    Indexes columns = best_titled(Role::kWeight, free);
    if (columns.empty()) {
      columns = free;
      std::erase_if(columns, [&](std::size_t column) {
        return strength(column, Role::kPosition) != 0 ||
               (free.size() > 1 && !profiles_[column].holds_numbers());
      });
      // A column of ranks or ids before the word does not hold the weights.
      if (columns.size() > 1 && columns.front() < layout_.word) {
        const Profile& first = profiles_[columns.front()];
        if (first.numbers_the_rows() || (first.rises() && profiles_[columns[1]].falls()))
          columns.erase(columns.begin());
      }
    }
    // If there is one column of whole counts, and the others hold shares computed from it, the
    // counts are the weights.
    Indexes whole = columns;
    std::erase_if(whole, [&](std::size_t column) { return !profiles_[column].is_whole; });
    if (whole.size() == 1 &&
        (whole.front() > layout_.word || strength(whole.front(), Role::kWeight) != 0) &&
        !profiles_[whole.front()].numbers_the_rows())
      columns = whole;
    if (columns.size() != 1) refuse_choice(RemedySetting::kWeightColumn, columns);
    warn_if_word_may_be_weight(columns.front());
    return columns.front();
  }

  void warn_if_word_may_be_weight(std::size_t weight) const {
    const Profile& words = profiles_[layout_.word];
    if (words.numbers.size() < words.cells || !request_.columns.word.empty() ||
        strength(layout_.word, Role::kWord) != 0 || strength(weight, Role::kWeight) != 0)
      return;
    diagnostics_.warn(rows_.front()->line,
                      {fmt::format("the words in column {} are all numbers", layout_.word + 1),
                       "; if they are the weights, pass ", RemedySetting::kWordColumn});
  }

  std::size_t choose_value() const {
    const Indexes columns = free_columns(layout_.word);
    if (columns.size() != 1) refuse_choice(RemedySetting::kValueColumn, columns);
    return columns.front();
  }

  const Outline& outline_;
  const Request& request_;
  const Diagnostics& diagnostics_;
  std::vector<const Row*> rows_;  // The sampled rows that look like data, or else the first row.
  std::vector<Profile> profiles_;
  Layout layout_;
};

}  // namespace

Layout choose_columns(const Outline& outline, const Request& request,
                      const Diagnostics& diagnostics) {
  if (outline.dialect.format == Format::kPairs) return {.value = 1};
  return ColumnChooser(outline, request, diagnostics).choose();
}

std::string describe(const Layout& layout, const Outline& outline) {
  const Cells& titles = outline.titles;
  std::string text = "words from " + name_of_column(layout.word, titles);
  if (layout.weight) text += ", weights from " + name_of_column(*layout.weight, titles);
  if (layout.value) text += ", values from " + name_of_column(*layout.value, titles);
  if (outline.header_line != 0)
    return text + fmt::format(", header on line {}", outline.header_line);
  return titles.empty() ? text + ", no header" : text;
}

}  // namespace minlex::table
