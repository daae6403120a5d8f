#include "runtime/spelling/markup/escapes.h"

#include <charconv>
#include <cstdint>

#include "base/internal/utf8.h"
#include "runtime/spelling/markup/scanning.h"

namespace minlex::markup {
namespace {

bool is_hexadecimal_digit(char c) { return is_one_of(c, "0123456789abcdefABCDEF"); }

// Adds the escape that starts `text`, and returns its size.
std::size_t add_escape(std::string_view text, Prose& prose) {
  const char kind = byte_at(text, 1);
  if (kind == '\'' || kind == '"') {
    prose.add_decoded(text.substr(1, 1), text.substr(0, 2));
    return 2;
  }
  std::size_t end = std::min<std::size_t>((kind & 0x80) == 0 ? 2 : 1, text.size());
  if (is_one_of(kind, "uUx")) {
    const bool has_braces = byte_at(text, 2) == '{';
    const std::size_t first = has_braces ? 3 : 2;
    const std::size_t most =
        has_braces || kind == 'U' ? 8 : (kind == 'u' ? 4 : 2);  // NOLINT(*-nested-*)
    end = skip_while(text.substr(0, first + most), first, is_hexadecimal_digit);
    std::uint32_t c = 0;
    std::from_chars(text.data() + first, text.data() + end, c, 16);
    end += has_braces && byte_at(text, end) == '}' ? 1 : 0;
    if (kind != 'x' && c >= ' ' && c < 0xD800) {
      prose.add_decoded(to_utf8(c), text.substr(0, end));
      return end;
    }
  } else if (is_ascii_digit(kind)) {
    end = skip_while(text.substr(0, 4), 1, is_ascii_digit);
  }
  // A terminal's control sequence, such as \x1b[31m, ends with a letter.
  if (is_listed(text.substr(1, end - 1), " e 033 x1b x1B u001b u001B ") &&
      byte_at(text, end) == '[')
    end = std::min(text.size(), 1 + skip_while(text, end + 1, [](char c) {
                                  return is_ascii_digit(c) || c == ';';
                                }));
  kind == 'n' || kind == '\n' ? prose.separate() : prose.interrupt();
  return end;
}

}  // namespace

void add_with_escapes(std::string_view span, Prose& prose) {
  for (std::size_t at = span.find('\\'); at != kNone; at = span.find('\\')) {
    prose.add(span.substr(0, at));
    span.remove_prefix(at + add_escape(span.substr(at), prose));
  }
  prose.add(span);
}

void erase_format_fields(Prose& prose, std::size_t from) {
  const std::string_view text = prose.text();
  const auto is_in_name = [](char c) { return is_alphanumeric(c) || c == '_'; };
  for (std::size_t at = text.find('%', from); at != kNone; at = text.find('%', at + 1)) {
    std::size_t end = at + 1;
    if (byte_at(text, end) == '(') {
      end = skip_while(text, end + 1, is_in_name);
      if (byte_at(text, end++) != ')') continue;
    }
    end =
        skip_while(text, end, [](char c) { return is_ascii_digit(c) || is_one_of(c, "$-+#.*'"); });
    const std::size_t sized =
        skip_while(text.substr(0, end + 2), end, [](char c) { return is_one_of(c, "hljzL"); });
    if (is_one_of(byte_at(text, sized), "diouxXfeEgGcs")) end = sized;
    if (is_ascii_letter(byte_at(text, end)) || (end == at + 1 && byte_at(text, end) == '%'))
      prose.erase(at, end + 1);
  }
}

void erase_between(Prose& prose, std::size_t from, std::string_view opener, std::string_view closer,
                   bool is_one_word) {
  const std::string_view text = prose.text();
  Lookahead ahead(text);
  for (std::size_t at = text.find(opener, from); at != kNone; at = text.find(opener, at + 1)) {
    const std::size_t end = ahead.find(closer, at + opener.size());
    if (end == kNone) return;
    if (ahead.find("\n\n", at) < end ||
        (is_one_word && std::min(ahead.find(" ", at), ahead.find("\n", at)) < end))
      continue;
    prose.erase(at, end + closer.size());
    at = end + closer.size() - 1;
  }
}

void erase_backticks(Prose& prose, std::size_t from) {
  const std::string_view text = prose.text();
  for (std::size_t at = text.find('`', from); at != kNone; at = text.find('`', at + 1)) {
    const std::size_t inside = skip_while(text, at, [](char c) { return c == '`'; });
    const std::size_t end = text.find('`', inside);
    if (end == kNone) return;
    const std::string_view code = text.substr(inside, end - inside);
    const bool is_quotation =
        code.find('\'') != kNone && (is_space(code.back()) || code.back() == '(');
    if (!is_quotation && code.find("\n\n") == kNone) {
      prose.erase(at, skip_while(text, end, [](char c) { return c == '`'; }));
    }
    at = inside - 1;
  }
}

void erase_templates(Prose& prose, std::size_t from) {
  erase_between(prose, from, "{{", "}}");
  erase_between(prose, from, "{%", "%}");
}

}  // namespace minlex::markup
