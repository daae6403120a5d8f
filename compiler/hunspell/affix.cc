#include "compiler/hunspell/affix.h"

#include <algorithm>
#include <utility>

#include "base/internal/utf8.h"

namespace minlex::hunspell {

Affix::Affix(bool is_prefix, std::string strip, std::string append, std::string_view condition)
    : is_prefix_(is_prefix), strip_(std::move(strip)), append_(std::move(append)) {
  // A condition that is only a dot always holds, even if there is no character to match.
  for (std::string_view rest = condition == "." ? "" : condition; !rest.empty();) {
    const char32_t c = take_character(rest);
    if (c != '[') {
      condition_.push_back(c == '.' ? Choice{{}, true} : Choice{{c}});
      continue;
    }
    const std::size_t end = rest.find(']');
    if (end == std::string_view::npos) {
      refuse_line("the condition " + quote(condition) + " has a [ that is not closed; add the ]");
    }
    const bool is_negated = rest.starts_with('^');
    condition_.push_back(
        {to_characters(rest.substr(0, end).substr(is_negated ? 1 : 0)), is_negated});
    rest.remove_prefix(end + 1);
  }
  if (!is_prefix) std::ranges::reverse(condition_);
}

bool Affix::may_fit(char32_t edge) const {
  return (strip_.empty() ||
          (is_prefix_ ? first_character(strip_) : last_character(strip_)) == edge) &&
         (condition_.empty() || condition_.front().allows(edge));
}

bool Affix::apply(std::string_view word, bool may_strip_all, std::string& result) const {
  if (!(is_prefix_ ? word.starts_with(strip_) : word.ends_with(strip_))) return false;
  if (word.size() == strip_.size() && (!may_strip_all || append_.empty())) return false;
  std::string_view rest = word;
  for (const Choice& choice : condition_) {
    if (rest.empty() ||
        !choice.allows(is_prefix_ ? take_character(rest) : take_last_character(rest)))
      return false;
  }
  if (is_prefix_) {
    result.assign(append_).append(word.substr(strip_.size()));
  } else {
    result.assign(word.substr(0, word.size() - strip_.size())).append(append_);
  }
  return true;
}

}  // namespace minlex::hunspell
