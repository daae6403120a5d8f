// Parses the AT&T format as OpenFst, HFST and foma write it. One line can be ambiguous: the label 1
// may be a number or a digit, and a fourth field may be an output or a weight. So unless the text
// is just numbers, a first pass finds the conventions of the whole text, and a second pass reads
// it.

#include "automata/text/att_lines.h"

#include <algorithm>
#include <cassert>
#include <charconv>
#include <cmath>
#include <string>

#include "automata/text/lines.h"
#include "base/internal/utf8.h"

namespace minlex::automata {
namespace {

constexpr const char* kAttForm =
    "a line is SOURCE TARGET LABEL for an arc, or STATE for a final state";

struct AttFields {
  bool is_arc() const noexcept { return count >= 3; }
  bool repeats_label() const noexcept { return count >= 4 && at[2] == at[3]; }

  std::array<std::string_view, 5> at;
  std::size_t count = 0;
};

// Removes the label `mark`, which is " " or "#", from the front of `line` and returns it. foma
// writes a space as it is, between tabs, and a # that stands alone as a label starts no comment.
// Returns an empty view, and leaves `line` unchanged, if that label does not come next.
std::string_view take_unescaped_label(std::string_view& line, std::string_view mark) {
  assert(mark == " " || mark == "#");
  if (mark == " " && !line.starts_with('\t')) return {};
  const std::size_t start = mark == " " ? 1 : line.find_first_not_of(" \t");
  if (start == 0 || start == std::string_view::npos || line.substr(start, 1) != mark) return {};
  const std::string_view rest = line.substr(start + 1);
  const bool stands_alone =
      rest.empty() || rest.starts_with('\t') ||
      (mark == "#" && (rest == " #" || rest.starts_with(" # ") || rest == " 0"));
  if (!stands_alone) return {};
  line = rest;
  return mark;
}

AttFields split_att_line(const TextLines& lines, std::string_view line) {
  AttFields fields;
  for (;; ++fields.count) {
    std::string_view field;
    if (fields.count == 2 || fields.count == 3) {
      const bool is_first = fields.count == 2;
      // A space at a line's end is padding, unless it repeats the label.
      if (is_first ? line.starts_with("\t \t ") : fields.at[2] == " ")
        field = take_unescaped_label(line, " ");
      if (field.empty() && (is_first || fields.at[2] == "#"))
        field = take_unescaped_label(line, "#");
    }
    if (field.empty() && !skip_blanks(line)) return fields;
    if (fields.count == fields.at.size()) lines.fail(std::string("too many fields; ") + kAttForm);
    fields.at[fields.count] = field.empty() ? take_token(line, "#") : field;
  }
}

bool is_decimal(std::string_view field) {
  return std::ranges::all_of(field, [](char c) { return c >= '0' && c <= '9'; });
}

std::uint32_t read_number(const TextLines& lines, std::string_view field, const char* remedy) {
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), number);
  if (error != std::errc() || end != field.data() + field.size()) {
    lines.fail(quote(field) + " is not a whole number below 2^32; " + remedy);
  }
  return number;
}

[[noreturn]] void refuse_output(const TextLines& lines, std::string_view field) {
  lines.fail(quote(field) +
             " would be a weight or an output, and automata here have neither; "
             "use `fstmap --map_type=rmweight` and `fstproject`");
}

// Returns whether an arc or a final state with this weight exists. OpenFst writes 0, or no weight,
// for one that does, and Infinity for one that does not. Any other weight is refused.
bool is_present(const TextLines& lines, std::string_view weight) {
  if (weight.empty()) return true;
  double value = 1;
  const char* end = std::from_chars(weight.data(), weight.data() + weight.size(), value).ptr;
  if (end != weight.data() + weight.size() || (value != 0 && value != HUGE_VAL))
    refuse_output(lines, weight);
  return value == 0;
}

// The conventions of a whole text, which no single line reveals.
struct AttStyle {
  bool has_symbols = false;      // Labels are text, so the label 1 is the digit.
  bool has_outputs = false;      // Arcs repeat their label, so a fourth field is never a weight.
  bool is_greek = false;         // Other labels are Greek letters, so ε is a letter too.
  std::uint32_t last_state = 0;  // The highest state number.
};

AttStyle find_style(std::string_view text, std::string_view name) {
  AttStyle style;
  std::size_t symbols = 0;
  std::size_t numbers = 0;
  TextLines lines(text, name);
  for (std::string_view line; lines.next(line);) {
    const AttFields fields = split_att_line(lines, line);
    for (std::size_t i = 0; i < std::min<std::size_t>(fields.count, fields.is_arc() ? 2 : 1); ++i)
      style.last_state = std::max(style.last_state, read_number(lines, fields.at[i], kAttForm));
    if (!fields.is_arc()) continue;
    const bool is_number = is_decimal(fields.at[2]);
    ++(is_number ? numbers : symbols);
    const char32_t first = first_character(fields.at[2]);
    style.is_greek = style.is_greek || (first >= U'Ά' && first <= U'ώ' && fields.at[2] != "ε");
    style.has_outputs = style.has_outputs || (fields.repeats_label() && fields.at[2] != "0");
    style.has_symbols = style.has_symbols || (fields.repeats_label() && !is_number);
  }
  // One mistyped label must not turn all the numbers into digits.
  style.has_symbols = style.has_symbols || symbols > numbers;
  return style;
}

// Returns the text that a label stands for, by the conventions of OpenFst, HFST and foma.
std::string_view text_of_symbol(const TextLines& lines, std::string_view symbol) {
  if (symbol == "<eps>" || symbol == "<epsilon>" || symbol == "@0@" ||
      symbol == "@_EPSILON_SYMBOL_@")
    return "";
  if (symbol == "<space>" || symbol == "@_SPACE_@") return " ";
  if (symbol == "@_TAB_@") return "\t";
  if (symbol == "@_COLON_@") return ":";
  if (symbol.size() > 2 && symbol.starts_with('@') && symbol.ends_with('@'))
    lines.fail(quote(symbol) +
               " is a flag or a wildcard, and no text; eliminate it, as foma and HFST can");
  if (symbol.size() > 1 && is_decimal(symbol))
    lines.fail(quote(symbol) + " is a number among symbols; write all labels in one way");
  if (!is_well_formed_utf8(symbol))
    lines.fail({quote(symbol) + " is not UTF-8", "; name the file's encoding with ",
                RemedySetting::kEncoding});
  return symbol;
}

// Returns whether the text holds only numbers, at most three on a line. This is the usual case, and
// needs no find_style().
bool is_plain_att(std::string_view text) {
  int fields = 0;
  bool is_in_field = false;
  for (const char c : text) {
    const bool is_digit = c >= '0' && c <= '9';
    fields = c == '\n' ? 0 : fields + (is_digit && !is_in_field ? 1 : 0);
    is_in_field = is_digit;
    if (fields > 3 || (!is_digit && c != '\t' && c != ' ' && c != '\n')) return false;
  }
  return true;
}

}  // namespace

AttEntries read_att_lines(std::string_view text, std::string_view name, Spelling spelling) {
  AttStyle style = is_plain_att(text) ? AttStyle() : find_style(text, name);
  TextLines lines(text, name);
  AttEntries entries;
  for (std::string_view line; lines.next(line);) {
    const AttFields fields = split_att_line(lines, line);
    if (fields.count == 0) continue;
    std::uint32_t source = read_number(lines, fields.at[0], kAttForm);
    if (!entries.start) entries.start = source;
    if (!fields.is_arc()) {
      entries.states.emplace_back(source, is_present(lines, fields.at[1]));
      continue;
    }
    const std::uint32_t target = read_number(lines, fields.at[1], kAttForm);
    if ((style.has_outputs || fields.count == 5) && fields.count >= 4 && !fields.repeats_label())
      refuse_output(lines, fields.at[3]);
    if (!is_present(lines, fields.at[fields.repeats_label() ? 4 : 3])) continue;
    if (!style.has_symbols) {
      entries.arcs.push_back({source, target,
                              read_number(lines, fields.at[2],
                                          "most labels are numbers, so write this as one too, such "
                                          "as 97 for a and 0 for ε, or write each symbol twice")});
      continue;
    }
    const bool is_empty = fields.at[2] == "ε" && !style.is_greek;
    const Word labels = to_word(is_empty ? "" : text_of_symbol(lines, fields.at[2]), spelling);
    for (std::size_t i = 0; i + 1 < labels.size(); ++i) {
      if (style.last_state == UINT32_MAX)
        lines.fail("no state number is left for this symbol's path; number the states from 0");
      entries.arcs.push_back({source, ++style.last_state, labels[i]});
      source = style.last_state;
    }
    entries.arcs.push_back({source, target, labels.empty() ? kEpsilon : labels.back()});
  }
  return entries;
}

}  // namespace minlex::automata
