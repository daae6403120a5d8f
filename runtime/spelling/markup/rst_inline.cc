#include "runtime/spelling/markup/rst_inline.h"

#include "runtime/spelling/markup/scanning.h"

namespace minlex::markup {
namespace {

// Sphinx's other roles name code, files and labels.
constexpr std::string_view kProseRoles =
    " emphasis strong dfn term abbr guilabel menuselection title title-reference t index ";

bool is_in_role(char c) { return is_alphanumeric(c) || is_one_of(c, "-_.+:"); }

class InlineFilter {
 public:
  InlineFilter(std::string_view text, Prose& prose) : text_(text), prose_(prose), ahead_(text) {}

  void run() {
    for (std::size_t at = 0; (at = skip_while(text_, at, [](char c) {
                                return c != '`' && c != '|' && c != '[' && c != '\\';
                              })) < text_.size();) {
      const std::size_t end = read_markup(at);
      at = end == kNone ? at + 1 : added_to_ = end;
    }
    add_up_to(text_.size());
  }

 private:
  void add_up_to(std::size_t end) { prose_.add(text_.substr(added_to_, end - added_to_)); }

  // Returns the end of the markup that starts here, or kNone if the character stands for itself.
  std::size_t read_markup(std::size_t start) {
    const std::string_view rest = text_.substr(start);
    if (rest.starts_with('\\')) {
      add_up_to(start);
      prose_.separate();
      return std::min(start + (is_one_of(byte_at(rest, 1), " `|\\") ? 2 : 1), text_.size());
    }
    if (start != 0 && is_alphanumeric(text_[start - 1])) return kNone;
    if (rest.starts_with("``")) return skip_to("``", start, start + 2);
    if (is_space(byte_at(rest, 1))) return kNone;
    if (rest.starts_with('`')) return read_interpreted(start);
    // A substitution or a citation is one word.
    const std::string_view closer = rest.starts_with('|') ? "|" : "]_";
    return ahead_.find(closer, start + 1) < ahead_.find(" ", start)
               ? skip_to(closer, start, start + 1)
               : kNone;
  }

  std::size_t skip_to(std::string_view closer, std::size_t start, std::size_t inside) {
    const std::size_t end = ahead_.find(closer, inside);
    if (end == kNone) return kNone;
    add_up_to(start);
    prose_.skip_inline();
    return end + closer.size();
  }

  // Reads `text`, :role:`text`, `text`_ and the same with "text <target>".
  std::size_t read_interpreted(std::size_t start) {
    const std::size_t close = ahead_.find("`", start + 1);
    if (close == kNone) return kNone;
    std::size_t role_start = start;
    if (start > added_to_ && text_[start - 1] == ':') {
      while (role_start > added_to_ && is_in_role(text_[role_start - 1])) --role_start;
      role_start = text_.find(':', role_start);
    }
    const std::string_view role =
        text_.substr(role_start + 1, std::max(start, role_start + 2) - role_start - 2);
    const bool is_link = byte_at(text_, close + 1) == '_';
    const std::string_view inside = text_.substr(start + 1, close - start - 1);
    const std::size_t target = inside.ends_with('>') && !is_listed(role, " math code literal samp ")
                                   ? inside.rfind('<')
                                   : kNone;
    add_up_to(role_start);
    prose_.interrupt();
    if (target != kNone || is_link || is_listed(role, kProseRoles))
      prose_.add(inside.substr(0, target));
    prose_.skip_inline();
    return skip_while(text_, close + 1, [](char c) { return c == '_'; });
  }

  std::string_view text_;
  Prose& prose_;
  Lookahead ahead_;
  std::size_t added_to_ = 0;
};

}  // namespace

void add_rst_paragraph(std::string_view text, Prose& prose) {
  InlineFilter(text, prose).run();
  prose.interrupt();
}

}  // namespace minlex::markup
