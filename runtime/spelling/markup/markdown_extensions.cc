#include "runtime/spelling/markup/markdown_extensions.h"

#include "runtime/spelling/markup/escapes.h"
#include "runtime/spelling/markup/scanning.h"

namespace minlex::markup {
namespace {

// This is Pandoc's rule, which leaves "$5 or $10" alone, and no word may stand free inside, which
// leaves "$PATH and then $HOME" alone.
bool is_formula(std::string_view inside, char after) {
  constexpr std::size_t kShortestWord = 3;
  if (inside.empty() || is_space(inside.front()) || is_space(inside.back()) ||
      is_alphanumeric(after) || inside.find("\n\n") != kNone)
    return false;
  for (std::size_t at = inside.find(' '); at != kNone; at = inside.find(' ', at + 1)) {
    if (skip_while(inside, at + 1, is_ascii_letter) - at > kShortestWord) return false;
  }
  return true;
}

}  // namespace

std::string_view read_front_matter(std::string_view text, Prose& prose) {
  const auto line_at = [&](std::size_t at) { return text.substr(at, end_of_line(text, at) - at); };
  const std::string_view fence = trimmed(line_at(0));
  const std::size_t first = start_of_next_line(text, 0);
  const auto is_in_key = [](char c) { return is_alphanumeric(c) || is_one_of(c, "_-. "); };
  const bool starts_with_key = is_one_of(byte_at(text, skip_while(text, first, is_in_key)), ":=#[");
  if ((fence != "---" && fence != "+++") || !starts_with_key) return text;
  std::size_t end = first;
  while (end < text.size() && trimmed(line_at(end)) != fence) end = start_of_next_line(text, end);
  if (end == text.size()) return text;
  bool is_prose = false;
  for (std::size_t at = first; at < end; at = start_of_next_line(text, at)) {
    std::string_view line = line_at(at);
    if (line.starts_with('#')) prose.read_directive(line);
    if (!line.empty() && !is_space(line.front())) {
      const std::size_t key_end = skip_while(line, 0, is_in_key);
      is_prose = is_listed(trimmed(line.substr(0, key_end)),
                           " title subtitle description summary abstract ");
      line.remove_prefix(key_end);
    }
    if (is_prose) add_with_escapes(line, prose);
    prose.interrupt();
  }
  return text.substr(start_of_next_line(text, end));
}

bool takes_indented_prose(std::string_view before) {
  constexpr std::size_t kMostBytesBack = 8 << 10;
  before = before.substr(before.size() - std::min(before.size(), kMostBytesBack));
  // The opening line is in the nearest paragraph that is not indented.
  for (bool is_in_paragraph = false; !before.empty();) {
    const std::string_view line = before.substr(start_of_line(before, before.size()));
    before.remove_suffix(std::min(before.size(), line.size() + 1));
    if (before.ends_with('\r')) before.remove_suffix(1);
    if (line.empty() && is_in_paragraph) break;
    const std::string_view text = trimmed(line);
    if (text.starts_with("[^") || text.starts_with("<Tab") ||
        is_listed(text.substr(0, text.find(' ')), " !!! ??? ???+ === "))
      return true;
    is_in_paragraph = is_in_paragraph || (!line.empty() && !is_space(line.front()));
  }
  return false;
}

bool is_fence_of_prose(std::string_view info) {
  return is_listed(info,
                   " {note} {warning} {tip} {hint} {important} {caution} {danger} {attention} "
                   "{admonition} {seealso} ");
}

bool read_mdx_code(std::string_view text, Prose& prose) {
  if (!is_one_of(byte_at(text, 0), "ie{")) return false;
  const std::string_view line = text.substr(0, end_of_line(text, 0));
  if (line.starts_with("{/*") && trimmed(text).ends_with("*/}")) {
    prose.read_directive(line);
    return true;
  }
  return line.starts_with("export const ") || line.starts_with("export default ") ||
         (line.starts_with("import ") &&
          (line.find(" from '") != kNone || line.find(" from \"") != kNone));
}

void erase_extensions(Prose& prose, std::size_t from) {
  erase_between(prose, from, "$$", "$$");
  const std::string_view text = prose.text();
  for (std::size_t at = text.find('$', from); at != kNone; at = text.find('$', at + 1)) {
    const std::size_t next = text.find('$', at + 1);
    if (next != kNone && is_formula(text.substr(at + 1, next - at - 1), byte_at(text, next + 1)))
      prose.erase(at, next + 1);
  }
  erase_between(prose, from, "[^", "]", true);
  erase_between(prose, from, "][", "]", true);
  erase_between(prose, from, "{#", "}", true);
  erase_between(prose, from, "{.", "}", true);
}

}  // namespace minlex::markup
