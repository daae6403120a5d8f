// Reads the comments and the strings of source code.

#include <algorithm>
#include <array>
#include <string>

#include "runtime/spelling/markup/code_syntax.h"
#include "runtime/spelling/markup/escapes.h"
#include "runtime/spelling/markup/filters.h"
#include "runtime/spelling/markup/scanning.h"

namespace minlex::markup {
namespace {

class CodeFilter {
 public:
  CodeFilter(std::string_view text, const CodeSyntax& syntax, Prose& prose)
      : text_(text), syntax_(syntax), prose_(prose), ahead_(text) {
    for (const std::string_view mark :
         {syntax.line_comments[0], syntax.line_comments[1], syntax.block_comment[0]}) {
      if (!mark.empty()) may_open_[static_cast<unsigned char>(mark.front())] = true;
    }
    for (const char quote : std::string_view("\"'`\\"))
      may_open_[static_cast<unsigned char>(quote)] = true;
  }

  void run() {
    const auto is_code = [&](char c) { return !may_open_[static_cast<unsigned char>(c)]; };
    std::size_t at = text_.starts_with("#!") ? end_of_line(text_, 0) : 0;
    while ((at = skip_while(text_, at, is_code)) < text_.size()) at = read_at(at);
  }

 private:
  // Reads a comment, a string or else one character, and returns its end.
  std::size_t read_at(std::size_t start) {
    const std::string_view rest = text_.substr(start);
    const auto [opener, closer] = syntax_.block_comment;
    if (!opener.empty() && rest.starts_with(opener)) {
      const std::size_t end = std::min(ahead_.find(closer, start + opener.size()), text_.size());
      add_comment(start + opener.size(), end);
      return std::min(end + closer.size(), text_.size());
    }
    for (const std::string_view mark : syntax_.line_comments) {
      if (mark.empty() || !rest.starts_with(mark) || !may_start_comment(start)) continue;
      add_comment(start + mark.size(), end_of_line(text_, start));
      return end_of_line(text_, start);
    }
    if (is_one_of(rest.front(), syntax_.quotes) || is_one_of(rest.front(), syntax_.long_quotes))
      return read_string(start);
    // A quote may be escaped in a regular expression, or be a character literal.
    if (rest.starts_with("'\"'")) return start + 3;
    return start + (rest.starts_with('\\') ? 2 : 1);
  }

  // The shell has $# and ${name#prefix}, C has #include, and a URL has //.
  bool may_start_comment(std::size_t start) const {
    const char before = start == 0 ? ' ' : text_[start - 1];
    if (text_[start] != '#') return before != ':' || is_space(byte_at(text_, start + 2));
    if (syntax_.has_free_hash) return true;
    const std::string_view word =
        text_.substr(start + 1, skip_while(text_, start + 1, is_ascii_letter) - start - 1);
    const bool may_be_c = &syntax_ == &common_syntax();
    return (is_space(before) || is_one_of(before, ";),")) &&
           !(may_be_c &&
             is_listed(word, " include define undef if ifdef ifndef elif else endif pragma "));
  }

  // Returns whether a comment is inside a fenced example, which ends with the run of comments at
  // the latest.
  bool is_in_example(std::size_t start, std::size_t end) {
    const std::string_view comment = text_.substr(start, end - start);
    const bool is_fence =
        comment.substr(skip_while(comment, 0, [](char c) { return is_one_of(c, "/! "); }))
            .starts_with("```");
    const std::string_view gap =
        example_end_ == kNone ? "" : text_.substr(example_end_, start - example_end_);
    const bool is_inside =
        std::ranges::count(gap, '\n') == 1 && std::ranges::none_of(gap, is_alphanumeric);
    example_end_ = is_inside != is_fence ? end : kNone;
    return is_inside || (is_fence && comment.find('\n') == kNone);
  }

  void add_comment(std::size_t start, std::size_t end) {
    const std::string_view comment = text_.substr(start, end - start);
    if (prose_.read_directive(comment) || is_in_example(start, end)) return;
    // A sentence goes on from one line's comment to the next.
    const std::string_view gap = text_.substr(comment_end_, start - comment_end_);
    const bool goes_on = gap.size() < 80 && std::ranges::count(gap, '\n') == 1 &&
                         std::ranges::none_of(gap, is_alphanumeric) && !trimmed(comment).empty();
    goes_on ? prose_.separate() : prose_.interrupt();
    comment_end_ = end;
    const std::size_t from = prose_.text().size();
    prose_.add(comment);
    erase_backticks(prose_, from);
    erase_between(prose_, from, "{@", "}");
    erase_between(prose_, from, "&", ";", true);
    // Documentation has commands such as @param and \brief.
    for (std::size_t at = 0;
         (at = skip_while(comment, at, [](char c) { return c != '@' && c != '\\'; })) <
         comment.size();
         ++at) {
      if (comment[at] == '\\' || at == 0 || !is_alphanumeric(comment[at - 1]))
        prose_.erase(from + at, from + skip_while(comment, at + 1, is_alphanumeric));
    }
  }

  std::size_t read_string(std::size_t start) {
    const char quote = text_[start];
    std::size_t prefix_start = start;
    while (prefix_start > 0 && is_alphanumeric(text_[prefix_start - 1])) --prefix_start;
    const std::string prefix = in_lower_case(text_.substr(prefix_start, start - prefix_start));
    if (quote == '\'' && !prefix.empty() && !is_listed(prefix, " r b f u rb br rf fr "))
      return start + 1;
    std::string closer(
        syntax_.has_triple_quotes && text_.substr(start).starts_with(std::string(3, quote)) ? 3 : 1,
        quote);
    std::size_t inside = start + closer.size();
    // The raw strings of C++, Rust, Go and C# have no escapes.
    const std::size_t bracket = text_.substr(start, 18).find('(');
    std::size_t end = kNone;
    if (text_.substr(0, start).ends_with('R') && bracket != kNone &&
        is_listed(prefix, " r u8r lr ") && !is_one_of('\'', syntax_.quotes)) {
      closer = ')' + std::string(text_.substr(inside, bracket - 1)) + quote;
      inside = start + bracket + 1;
      end = find_raw_end(closer, inside);
    } else if (is_listed("rs", syntax_.files) &&
               (prefix == "r" || text_.substr(0, start).ends_with("r#"))) {
      if (prefix.empty()) closer += '#';
      end = find_raw_end(closer, inside);
    } else if (quote == '`'
                   ? is_listed("go", syntax_.files)
                   : text_.substr(0, start).ends_with('@') && is_listed("cs", syntax_.files)) {
      end = find_raw_end(closer, inside);
    } else {
      end = find_end(closer, inside);
    }
    if (end == kNone) return inside;
    if (!is_import(start)) add_string(text_.substr(inside, end - inside));
    return end + closer.size();
  }

  // Only so many raw strings are followed to the end of the text, which keeps the time linear.
  std::size_t find_raw_end(std::string_view closer, std::size_t from) {
    constexpr int kMostUnclosed = 16;
    const std::size_t end = unclosed_ < kMostUnclosed ? text_.find(closer, from) : kNone;
    unclosed_ += end == kNone ? 1 : 0;
    return end;
  }

  std::size_t find_end(std::string_view closer, std::size_t at) const {
    const bool is_long = closer.size() == 3 || is_one_of(closer.front(), syntax_.long_quotes);
    for (; at < text_.size() && (is_long || text_[at] != '\n'); ++at) {
      if (text_[at] == closer.front() && text_.substr(at).starts_with(closer)) return at;
      if (text_[at] == '\\') at += text_.substr(at + 1).starts_with("\r\n") ? 2 : 1;
    }
    return kNone;
  }

  // Returns whether the string at `start` names a file or a module.
  bool is_import(std::size_t start) const {
    constexpr std::size_t kLongestKeyword = 12;
    const std::size_t from = start - std::min(start, kLongestKeyword);
    std::string_view before = trimmed(text_.substr(from, start - from));
    if (before.ends_with('(')) before.remove_suffix(1);
    return before.ends_with("include") || before.ends_with("import") ||
           before.ends_with("require") || before.ends_with(" from");
  }

  void add_string(std::string_view inside) {
    prose_.interrupt();
    const std::size_t from = prose_.text().size();
    add_with_escapes(inside, prose_);
    erase_format_fields(prose_, from);
    erase_backticks(prose_, from);
    erase_between(prose_, from, "${", "}");
    erase_between(prose_, from, "{", "}", true);
    prose_.interrupt();
  }

  std::string_view text_;
  const CodeSyntax& syntax_;
  Prose& prose_;
  Lookahead ahead_;
  std::array<bool, 256> may_open_{};
  std::size_t comment_end_ = 0;
  std::size_t example_end_ = kNone;  // Of the example's last line so far.
  int unclosed_ = 0;
};

}  // namespace

void filter_code(std::string_view text, const CodeSyntax& syntax, Prose& prose) {
  CodeFilter(text, syntax, prose).run();
}

}  // namespace minlex::markup
