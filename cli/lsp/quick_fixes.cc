#include "cli/lsp/quick_fixes.h"

#include <algorithm>

#include "base/internal/utf8.h"
#include "base/text/internal/letters.h"
#include "minlex/error.h"

namespace minlex::cli {
namespace {

bool has_any(std::string_view text, std::string_view bytes) {
  return text.find_first_of(bytes) != std::string_view::npos;
}
bool is_in_identifier(char32_t c) { return c == '_' || is_word_character(c); }

}  // namespace

std::vector<QuickFix> quick_fixes(std::string_view text, bool is_code, const Misspelling& found,
                                  const std::vector<std::string>& suggestions) {
  const std::string_view before = text.substr(0, found.offset);
  const std::string_view written = text.substr(found.offset, found.end_offset() - found.offset);
  const std::string_view after = text.substr(found.end_offset());
  const bool has_half_of_tag = has_any(written, "<>*_[]\n") ||
                               std::ranges::count(written, '{') != std::ranges::count(written, '}');
  if (written != found.word && has_half_of_tag) return {};
  if (found.is_doubled) {
    if (before.empty() || !has_any(before.substr(before.size() - 1), " \n")) return {};
    // One space goes with the word: that after it, or else that before it.
    const std::size_t space_after = after.starts_with(' ') ? 1 : 0;
    const std::size_t space_before = space_after == 0 && before.ends_with(' ') ? 1 : 0;
    return {{"Remove the second " + quote(found.word), found.offset - space_before,
             found.end_offset() + space_after}};
  }
  const bool is_part = is_code && ((!before.empty() && is_in_identifier(last_character(before))) ||
                                   (!after.empty() && is_in_identifier(first_character(after))));
  const bool may_be_quoted = is_code && has_any(before.substr(before.rfind('\n') + 1), "'");
  std::vector<QuickFix> fixes;
  for (const std::string& word : suggestions) {
    if ((is_part && has_any(word, " '-.")) || (may_be_quoted && has_any(word, "'"))) continue;
    fixes.push_back({"Change to " + quote(word), found.offset, found.end_offset(), word});
  }
  return fixes;
}

}  // namespace minlex::cli
