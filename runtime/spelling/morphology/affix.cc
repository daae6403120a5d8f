#include "runtime/spelling/internal/affix.h"

#include <algorithm>

#include "base/internal/utf8.h"

namespace minlex::hunspell {

Condition::Condition(std::string_view text, bool is_for_prefix) : text_(text) {
  // A condition that is only a dot always holds, even if there is no character to match.
  for (std::string_view rest = text == "." ? "" : text; !rest.empty();) {
    const char32_t c = take_character(rest);
    if (c != '[') {
      choices_.push_back(c == '.' ? Choice{{}, true} : Choice{{c}});
      continue;
    }
    const std::size_t end = rest.find(']');
    is_well_formed_ = end != std::string_view::npos;
    if (!is_well_formed_) break;
    const bool is_negated = rest.starts_with('^');
    choices_.push_back({to_characters(rest.substr(0, end).substr(is_negated ? 1 : 0)), is_negated});
    rest.remove_prefix(end + 1);
  }
  if (!is_for_prefix) std::ranges::reverse(choices_);
}

bool Affix::fits(std::string_view word, bool may_strip_all) const {
  if (!(is_prefix ? word.starts_with(strip) : word.ends_with(strip))) return false;
  if (word.size() == strip.size() && (!may_strip_all || append.empty())) return false;
  for (std::size_t position = 0; position < condition->size(); ++position) {
    if (word.empty() ||
        !condition->allows(position, is_prefix ? take_character(word) : take_last_character(word)))
      return false;
  }
  return true;
}

bool Affix::apply(std::string_view word, bool may_strip_all, std::string& result) const {
  if (!fits(word, may_strip_all)) return false;
  if (is_prefix) {
    result.assign(append).append(word.substr(strip.size()));
  } else {
    result.assign(word.substr(0, word.size() - strip.size())).append(append);
  }
  return true;
}

}  // namespace minlex::hunspell
