// Reads TeX and LaTeX without expanding macros. The arguments of an unknown command are prose,
// unless the document defines it as code or as a reference.

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "minlex/unicode.h"
#include "runtime/spelling/markup/filters.h"
#include "runtime/spelling/markup/scanning.h"
#include "runtime/spelling/markup/tex_names.h"

namespace minlex::markup {
namespace {

// Returns the groups in braces, by their starts. One that is never closed ends at kNone.
std::vector<Range> groups_in(std::string_view text) {
  std::vector<Range> groups;
  std::vector<std::size_t> open;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\\') {
      ++at;
    } else if (text[at] == '{') {
      open.push_back(groups.size());
      groups.push_back({at, kNone});
    } else if (text[at] == '}' && !open.empty()) {
      groups[open.back()].end = at + 1;
      open.pop_back();
    }
  }
  return groups;
}

class TexFilter {
 public:
  TexFilter(std::string_view text, Prose& prose)
      : text_(text),
        prose_(prose),
        ahead_(text),
        groups_(groups_in(text)),
        is_german_(text.find("german]{babel}") != kNone || text.find("german}") != kNone) {}

  void run() {
    while (at_ < text_.size()) {
      const std::size_t end = skip_while(text_, at_, [](char c) {
        return c != '\\' && c != '%' && c != '$' && c != '{' && c != '}' && c != '~' && c != '"';
      });
      if (is_in_prose()) prose_.add(text_.substr(at_, end - at_));
      at_ = end;
      if (at_ < text_.size()) read_special();
    }
  }

 private:
  // Formulas and the preamble have prose only in the arguments of a few commands.
  bool is_in_prose() const noexcept { return at_ >= quiet_until_ || at_ < prose_until_; }

  void read_special() {
    const std::size_t start = at_++;
    switch (text_[start]) {
      case '\\':
        return read_command(start);
      case '%':
        at_ = end_of_line(text_, start);
        prose_.read_directive(text_.substr(start, at_ - start));
        return;
      case '$':
        return read_dollars(start);
      case '"':
        return read_quote(start);
      case '~':
        return prose_.separate();
      case '}':
        if (byte_at(text_, at_) == '{' || is_group_end(at_)) prose_.interrupt();
        return;
      default:
        return;
    }
  }

  // Returns whether the argument of a command ends here, and so ends a word.
  bool is_group_end(std::size_t offset) { return argument_ends_.erase(offset) != 0; }

  void read_dollars(std::size_t start) {
    const bool is_in_formula = start < quiet_until_;
    if (is_in_formula && start >= prose_until_) return;
    const std::string_view mark = text_.substr(start).starts_with("$$") ? "$$" : "$";
    at_ = start + mark.size();
    std::size_t end = find_dollars(mark, at_);
    // If a sign is left over, it is the one whose formula would end with a space.
    if (end != kNone && is_space(text_[end - 1]) && has_odd_dollars(start)) end = kNone;
    if (is_in_formula && end < prose_until_) at_ = end + mark.size();
    be_quiet_until(is_in_formula ? kNone : end, mark.size());
  }

  std::size_t find_dollars(std::string_view mark, std::size_t from) {
    std::size_t found = ahead_.find_in_paragraph(mark, from);
    while (found != kNone && text_[found - 1] == '\\' && text_[found - 2] != '\\')
      found = ahead_.find_in_paragraph(mark, found + 1);
    return found;
  }

  // Whether the rest of the paragraph has an odd number of them. Each paragraph is counted once.
  bool has_odd_dollars(std::size_t start) {
    if (start < counted_until_) return false;
    counted_until_ = ahead_.end_of_paragraph(start);
    bool is_odd = true;
    for (std::size_t at = find_dollars("$", start + 1); at != kNone; at = find_dollars("$", at + 1))
      is_odd = !is_odd;
    return is_odd;
  }

  void be_quiet_until(std::size_t mark, std::size_t size) {
    prose_.skip_inline();
    if (mark != kNone) quiet_until_ = std::max(quiet_until_, mark + size);
  }

  // With babel, German writes "a for ä, "s for ß and "- for a place to break a word.
  void read_quote(std::size_t start) {
    constexpr std::string_view kVowels = "aouAOU";
    const char next = byte_at(text_, at_);
    const bool is_in_word =
        start != 0 && is_ascii_letter(text_[start - 1]) && is_ascii_letter(byte_at(text_, at_ + 1));
    if (!is_in_prose() || !(is_german_ || is_in_word) || !is_one_of(next, "aouAOUsz-|\""))
      return prose_.interrupt();
    ++at_;
    if (is_one_of(next, kVowels)) add_letter(next + std::string(accent_of("\"")), start);
    if (next == 's' || next == 'z') add_letter("ß", start);
  }

  void add_letter(std::string_view letter, std::size_t start) {
    std::string scratch;
    if (is_in_prose())
      prose_.add_decoded(to_nfc(letter, scratch), text_.substr(start, at_ - start));
  }

  void read_command(std::size_t start) {
    const auto is_in_name = [](char c) { return is_ascii_letter(c) || c == '@'; };
    const bool is_word = is_ascii_letter(byte_at(text_, at_));
    at_ = is_word ? skip_while(text_, at_, is_in_name)
                  : std::min(text_.size(), at_ + ((byte_at(text_, at_) & 0x80) == 0 ? 1 : 0));
    const std::string_view name = text_.substr(start + 1, at_ - start - 1);
    if (name == "-" || name == "/" || name == "@" || is_font_command(name))
      return read_text_in_formula(name);
    if (name.size() <= 2 && read_letter(name, start)) return;
    prose_.skip_inline();
    if (name == "(" || name == "[")
      return be_quiet_until(ahead_.find_in_paragraph(name == "(" ? "\\)" : "\\]", at_), 2);
    if (name == "\\" && byte_at(text_, at_) == '[') skip_option();
    if (!is_word) return;
    if (byte_at(text_, at_) == '*') ++at_;
    if (name == "begin") return read_environment();
    if (is_verbatim_command(name)) return skip_verbatim();
    if (name == "documentclass")
      quiet_until_ =
          std::max(quiet_until_, position_or_here(ahead_.find("\\begin{document}", at_)));
    if (is_listed(name, " def gdef edef xdef ") && byte_at(text_, at_) == '\\')
      return skip_definition();
    if (name == "tt" || name == "ttfamily") return skip_rest_of_group(start);
    read_arguments(name);
  }

  std::size_t position_or_here(std::size_t found) const noexcept {
    return found == kNone ? at_ : found;
  }

  void read_arguments(std::string_view name) {
    const std::size_t first = at_;
    int count =
        name == "end" || code_commands_.contains(name) ? 1 : skipped_arguments_of_command(name);
    if (count == 0 && may_take_labels(name) && has_labels()) count = 1;
    skip_arguments(count);
    // Only a definition has an empty line inside. Otherwise a brace was left open.
    if (count == 1 && at_ > ahead_.end_of_paragraph(first)) at_ = first;
    if (name.ends_with("newcommand")) learn_definition(text_.substr(first, at_ - first));
    if (name == "input" && at_ == first)
      at_ =
          skip_while(text_, skip_while(text_, at_, is_space), [](char c) { return !is_space(c); });
    // Of other commands' options, those of \item and of headings are prose.
    if (count == 0 &&
        !is_listed(name, " item caption part chapter section subsection subsubsection paragraph "))
      skip_option();
    read_text_in_formula(name);
    if (const std::size_t end = end_of_group(at_); end != kNone) argument_ends_.insert(end);
  }

  // Returns false if the next argument has a space that follows no comma.
  bool has_labels() const {
    if (byte_at(text_, at_) != '{') return true;
    for (std::size_t at = at_ + 1; at < text_.size() && !is_one_of(text_[at], "{}"); ++at) {
      if (text_[at] == ' ' && !is_one_of(text_[at - 1], ",{ \n")) return false;
    }
    return true;
  }

  void read_text_in_formula(std::string_view name) {
    const std::size_t end = is_in_prose() ? kNone : end_of_group(at_);
    if (end == kNone || !is_listed(name, " text textrm mbox intertext title subtitle ")) return;
    prose_.interrupt();
    // A single short word is a name in the formula, such as an index.
    if (end - at_ > 6) prose_until_ = end;
  }

  // Reads a letter such as \ss, \'e, \"{\i} or \c c. Returns false if the command is not one.
  bool read_letter(std::string_view name, std::size_t start) {
    const auto end_name = [&] {
      if (text_.substr(at_).starts_with("{}"))
        at_ += 2;
      else if (byte_at(text_, at_) == ' ')
        ++at_;
    };
    if (const std::string_view letter = letter_of(name); !letter.empty()) {
      if (is_ascii_letter(name.front())) end_name();
      add_letter(letter, start);
      return true;
    }
    const std::string_view accent = accent_of(name);
    if (accent.empty()) return false;
    std::size_t base = at_ + (is_ascii_letter(name.front()) && byte_at(text_, at_) == ' ' ? 1 : 0);
    const bool has_braces = byte_at(text_, base) == '{';
    base += has_braces ? 1 : 0;
    const bool is_dotless =
        text_.substr(base).starts_with("\\i") || text_.substr(base).starts_with("\\j");
    base += is_dotless ? 1 : 0;
    if (!is_ascii_letter(byte_at(text_, base)) || (has_braces && byte_at(text_, base + 1) != '}'))
      return false;
    at_ = base + (has_braces ? 2 : 1);
    if (is_dotless && !has_braces) end_name();
    add_letter(text_[base] + std::string(accent), start);
    return true;
  }

  void read_environment() {
    constexpr std::size_t kLongestName = 32;
    const std::size_t open = skip_while(text_, at_, is_space);
    const std::size_t end = end_of_group(open);
    if (end == kNone || end - open > kLongestName) return;
    const std::string_view name = text_.substr(open + 1, end - open - 2);
    at_ = end;
    const bool is_formula = is_formula_environment(name);
    if (is_formula || is_verbatim_environment(name)) {
      const std::size_t close = find_end_of(name);
      if (is_formula) return be_quiet_until(close, 0);
      at_ = position_or_here(close);
      return;
    }
    // An option is a title, as of a theorem, unless it has settings or is a float's placement.
    const std::size_t close =
        byte_at(text_, at_) == '[' ? ahead_.find_in_paragraph("]", at_) : kNone;
    const std::string_view option =
        close == kNone ? "" : text_.substr(at_ + 1, std::min(close - at_ - 1, kLongestName));
    const bool is_title =
        option.size() > 1 && option.find('=') == kNone && (option.front() & 0x20) == 0;
    if (!is_title) skip_option();
    skip_arguments(skipped_arguments_of_environment(name));
  }

  // Only so many names are looked for in vain, which keeps the time linear.
  std::size_t find_end_of(std::string_view environment) {
    constexpr std::size_t kMostUnclosed = 64;
    if (unclosed_.size() == kMostUnclosed) return kNone;
    const std::size_t close = ahead_.find("\\end{" + std::string(environment) + "}", at_);
    if (close == kNone) unclosed_.insert(environment);
    // If the same environment begins again first, the end is that one's.
    const bool may_nest = environment == "array" || environment.ends_with("picture");
    return !may_nest && ahead_.find("\\begin{" + std::string(environment) + "}", at_) < close
               ? kNone
               : close;
  }

  void skip_verbatim() {
    skip_option();
    if (byte_at(text_, at_) == '{') return skip_arguments(1);
    if (at_ == text_.size()) return;
    const std::size_t end = ahead_.find(text_.substr(at_, 1), at_ + 1);
    if (end < ahead_.find("\n", at_)) at_ = end + 1;
  }

  // Skips the likes of \def\name#1{...}.
  void skip_definition() {
    const std::size_t start = at_;
    const std::size_t end = end_of_group(ahead_.find_in_paragraph("{", at_));
    if (end == kNone) return;
    at_ = end;
    learn_definition(text_.substr(start, end - start));
  }

  // `definition` starts with the new command. If that passes its first argument to one that skips
  // it, and nowhere else, then it skips the argument too.
  void learn_definition(std::string_view definition) {
    const std::size_t start = definition.find('\\');
    if (start == kNone) return;
    const std::string_view name = definition.substr(
        start + 1, skip_while(definition, start + 1, is_ascii_letter) - start - 1);
    const std::string_view body =
        definition.substr(std::min(definition.find('{', start), definition.size()));
    bool is_code = false;
    std::size_t from = 0;
    for (std::size_t use = body.find("#1"); use != kNone;
         from = use, use = body.find("#1", use + 1)) {
      const std::string_view before = body.substr(from, use - from);
      const std::size_t command = before.rfind('\\');
      if (command == kNone) return;
      const std::string_view user = before.substr(
          command + 1, skip_while(before, command + 1, is_ascii_letter) - command - 1);
      const std::string_view between = trimmed(before.substr(command + 1 + user.size()));
      const bool skips = code_commands_.contains(user) || skipped_arguments_of_command(user) == 1 ||
                         may_take_labels(user);
      // A label may have a fixed start, as in \ref{fig:#1}.
      is_code = skips ? between.starts_with('{') && between.find('}') == kNone
                      : between.empty() && is_listed(user, " tt ttfamily ");
      if (!is_code) return;
    }
    if (is_code) code_commands_.insert(name);
  }

  // Skips what is left of {\tt ...}.
  void skip_rest_of_group(std::size_t command) {
    if (command != 0) at_ = position_or_here(end_of_group(command - 1));
  }

  void skip_arguments(int count) {
    for (; count > 0; --count) {
      while (skip_option()) continue;
      const std::size_t start = skip_while(text_, at_, [](char c) { return c == ' '; });
      const std::size_t end = byte_at(text_, start) == '\\'
                                  ? skip_while(text_, start + 1, is_ascii_letter)
                                  : end_of_group(start);
      if (end == kNone) return;
      at_ = end;
    }
  }

  bool skip_option() {
    const std::size_t end = byte_at(text_, at_) == '[' ? ahead_.find_in_paragraph("]", at_) : kNone;
    if (end != kNone) at_ = end + 1;
    return end != kNone;
  }

  // Returns kNone unless a group starts at `start` and is closed.
  std::size_t end_of_group(std::size_t start) const {
    if (byte_at(text_, start) != '{') return kNone;
    const auto group = std::ranges::lower_bound(groups_, start, {}, &Range::start);
    return group != groups_.end() && group->start == start ? group->end : kNone;
  }

  std::string_view text_;
  Prose& prose_;
  Lookahead ahead_;
  std::vector<Range> groups_;
  bool is_german_;
  std::size_t at_ = 0;
  std::size_t quiet_until_ = 0;  // The end of the formula or the preamble.
  std::size_t prose_until_ = 0;  // The end of the prose inside that.
  std::size_t counted_until_ = 0;
  std::set<std::size_t> argument_ends_;
  std::set<std::string_view> code_commands_;  // Those that the document defines.
  std::set<std::string_view> unclosed_;
};

}  // namespace

void filter_tex(std::string_view text, Prose& prose) { TexFilter(text, prose).run(); }

}  // namespace minlex::markup
