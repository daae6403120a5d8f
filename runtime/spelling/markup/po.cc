// Reads gettext's catalogues.

#include <algorithm>
#include <vector>

#include "runtime/spelling/markup/escapes.h"
#include "runtime/spelling/markup/filters.h"
#include "runtime/spelling/markup/scanning.h"

namespace minlex::markup {
namespace {

// The insides of the strings that follow one keyword, and are joined.
using Message = std::vector<std::string_view>;

std::size_t count_in(const Message& message, char mark) {
  std::size_t count = 0;
  for (const std::string_view part : message)
    count += static_cast<std::size_t>(std::ranges::count(part, mark));
  return count;
}

// Returns the offset of the mark in a label such as "Save _As" or "E&xit", or kNone. The original
// has such a mark too, but not in the same word unless the word is a name such as max_depth.
std::size_t find_accelerator(const Message& message, const Message& original) {
  if (message.size() != 1 || original.size() != 1) return kNone;
  const std::string_view text = message.front();
  for (const char mark : {'_', '&', '~'}) {
    const std::size_t at = text.find(mark);
    if (count_in(message, mark) != 1 || count_in(original, mark) != 1) continue;
    const std::size_t start = text.rfind(' ', at) + 1;
    const std::string_view word =
        text.substr(start, skip_while(text, at + 1, is_alphanumeric) - start);
    const bool is_name = original.front().find(word) != kNone &&
                         (mark == '&' ? text.find(';', at) != kNone : (word.front() & 0x20) != 0);
    if (!is_name) return at;
  }
  return kNone;
}

void add_message(const Message& message, const Message& original, Prose& prose) {
  const std::size_t from = prose.text().size();
  if (const std::size_t mark = find_accelerator(message, original); mark != kNone) {
    add_with_escapes(message.front().substr(0, mark), prose);
    add_with_escapes(message.front().substr(mark + 1), prose);
  } else {
    for (const std::string_view part : message) add_with_escapes(part, prose);
  }
  erase_format_fields(prose, from);
  erase_backticks(prose, from);
  erase_between(prose, from, "{", "}", true);
  erase_between(prose, from, "&", ";", true);
  erase_between(prose, from, "<a ", ">");
  erase_between(prose, from, "<span ", ">");
  erase_between(prose, from, "<", ">", true);
  prose.interrupt();
}

}  // namespace

void filter_po(std::string_view text, bool is_template, Prose& prose) {
  std::string_view keyword;
  Message message;
  Message original;
  const auto finish_message = [&] {
    if (keyword == "msgid") original = message;
    // The entry without an original is the catalogue's header.
    if (keyword.starts_with(is_template ? "msgid" : "msgstr") && !original.empty())
      add_message(message, original, prose);
    message.clear();
  };
  for (std::size_t at = 0; at < text.size(); at = start_of_next_line(text, at)) {
    std::string_view line = trimmed(text.substr(at, end_of_line(text, at) - at));
    if (line.starts_with('#')) {
      prose.read_directive(line);
      continue;
    }
    if (line.starts_with("msg")) {
      finish_message();
      keyword = line.substr(0, line.find_first_of(" \t\""));
      line = trimmed(line.substr(keyword.size()));
    }
    if (line.starts_with('"')) line.remove_prefix(1);
    if (line.ends_with('"')) line.remove_suffix(1);
    if (!line.empty()) message.push_back(line);
  }
  finish_message();
}

}  // namespace minlex::markup
