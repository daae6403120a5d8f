// Reads the blocks of reStructuredText, with Sphinx's directives. Indentation alone ends a block,
// so none can be left unclosed.

#include <utility>

#include "runtime/spelling/markup/filters.h"
#include "runtime/spelling/markup/rst_inline.h"
#include "runtime/spelling/markup/scanning.h"

namespace minlex::markup {
namespace {

// The body of any other directive is prose.
constexpr std::string_view kCodeDirectives =
    " code code-block sourcecode parsed-literal math raw toctree index doctest testcode testoutput "
    "testsetup testcleanup productionlist graphviz digraph graph uml mermaid plot ipython "
    "autosummary "
    "jupyter-execute ";
// What follows the name of these is a path or a signature, as it is after a name such as
// c:function.
constexpr std::string_view kNamingDirectives =
    " image figure include literalinclude highlight only ifconfig role default-role default-domain "
    "container class rst-class unicode date tabularcolumns module currentmodule function method "
    "classmethod staticmethod decorator attribute property data exception option cmdoption envvar "
    "program describe object opcode audit-event moduleauthor sectionauthor codeauthor ";

class RstFilter {
 public:
  RstFilter(std::string_view text, Prose& prose) : text_(text), prose_(prose) {}

  void run() {
    while (at_ < text_.size()) {
      const Line line = take_line();
      if (line.text.empty()) {
        finish_paragraph();
      } else if (line.text == ".." || line.text.starts_with(".. ")) {
        finish_paragraph();
        read_explicit_markup(line);
      } else if (paragraph_.empty() &&
                 (line.text.starts_with(">>>") || line.text.starts_with("__ "))) {
        while (at_ < text_.size() && !take_line().text.empty()) continue;
      } else {
        read_text(line);
      }
    }
    finish_paragraph();
  }

 private:
  static constexpr std::size_t kUsualIndent = 3;  // Of what follows "..".

  struct Line {
    std::size_t indent;
    std::string_view text;  // Without the blanks around it.
  };

  Line peek_line() const {
    const std::string_view text = trimmed(text_.substr(at_, end_of_line(text_, at_) - at_));
    std::size_t indent = 0;
    for (const char* blank = text_.data() + at_; blank < text.data(); ++blank)
      indent += *blank == '\t' ? 8 - (indent % 8) : 1;
    return {indent, text};
  }

  Line take_line() {
    const Line line = peek_line();
    at_ = start_of_next_line(text_, at_);
    return line;
  }

  void skip_lines_inside(std::size_t indent) {
    while (at_ < text_.size() && (peek_line().text.empty() || peek_line().indent > indent))
      take_line();
  }

  // Returns the size of a field's name, as in ":param size: text", or 0.
  static std::size_t size_of_field(std::string_view line) {
    if (!line.starts_with(':')) return 0;
    const std::size_t end = line.find(": ");
    if (end == kNone && !line.ends_with(':')) return 0;
    const std::string_view field = line.substr(0, end == kNone ? end : end + 1);
    return field.size() > 2 && field.find('`') == kNone ? field.size() : 0;
  }

  void read_text(Line line) {
    // The literal block of a list item is indented beyond the item's text.
    const std::size_t bullet = skip_while(
        line.text, 0, [](char c) { return is_ascii_digit(c) || is_one_of(c, "*-+#.)"); });
    if (paragraph_.empty() || bullet != 0 || line.indent < indent_)
      indent_ = line.indent + (bullet != 0 && byte_at(line.text, bullet) == ' ' ? bullet + 1 : 0);
    indent_ = std::max(indent_, line.indent);
    if (const std::size_t field = size_of_field(line.text); field != 0) {
      finish_paragraph();
      if (line.text.starts_with(":type") || line.text.starts_with(":rtype")) return;
      line.text.remove_prefix(field);
    }
    paragraph_ = {paragraph_.empty() ? line.text.data() : paragraph_.data(),
                  line.text.data() + line.text.size()};
    if (line.text.ends_with("::") && (at_ == text_.size() || peek_line().text.empty())) {
      finish_paragraph();
      skip_lines_inside(indent_);
    }
  }

  void finish_paragraph() {
    if (!paragraph_.empty()) add_rst_paragraph(std::exchange(paragraph_, {}), prose_);
  }

  // Reads a footnote, a directive, a link's target or a comment.
  void read_explicit_markup(const Line& line) {
    std::string_view rest = trimmed(line.text.substr(2));
    if (rest.starts_with('[') && rest.find(']') != kNone)
      return read_text({line.indent + kUsualIndent, rest.substr(rest.find(']') + 1)});
    if (rest.starts_with('|') && rest.find("| ") != kNone)
      rest = trimmed(rest.substr(rest.find("| ") + 1));
    const std::string_view name = rest.substr(0, rest.find(' '));
    if (name.ends_with("::") && !name.starts_with('_'))
      return read_directive(name.substr(0, name.size() - 2),
                            {line.indent, rest.substr(name.size())});
    prose_.read_directive(line.text);
    // An empty comment only separates two blocks.
    if (!rest.empty() || !peek_line().text.empty()) skip_lines_inside(line.indent);
  }

  // `first` is the rest of the directive's first line. Its options follow, up to an empty line.
  void read_directive(std::string_view name, const Line& first) {
    const bool is_code = is_listed(name, kCodeDirectives);
    bool is_prose = !is_code && !is_listed(name, kNamingDirectives) && name.find(':') == kNone &&
                    !name.starts_with("auto");
    if (is_prose) read_text({first.indent + kUsualIndent, first.text});
    while (at_ < text_.size() && !peek_line().text.empty() && peek_line().indent > first.indent) {
      const Line line = take_line();
      if (const std::size_t field = size_of_field(line.text); field != 0)
        is_prose = is_listed(line.text.substr(1, field - 2), " alt caption synopsis header ");
      if (is_prose) read_text(line);
    }
    if (!is_code) return;
    finish_paragraph();
    skip_lines_inside(first.indent);
  }

  std::string_view text_;
  Prose& prose_;
  std::size_t at_ = 0;
  std::string_view paragraph_;
  std::size_t indent_ = 0;  // Of the paragraph's text.
};

}  // namespace

void filter_rst(std::string_view text, Prose& prose) { RstFilter(text, prose).run(); }

}  // namespace minlex::markup
