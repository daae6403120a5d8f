#include "runtime/spelling/internal/affix_rules.h"

#include "base/internal/utf8.h"
#include "base/text/internal/nfc_segments.h"

namespace minlex::hunspell {

const Condition* AffixRules::condition(std::string_view text, bool is_for_prefix) {
  auto& known = conditions[is_for_prefix ? 1 : 0];
  auto found = known.find(text);
  if (found == known.end()) found = known.try_emplace(std::string(text), text, is_for_prefix).first;
  return &found->second;
}

std::string AffixRules::name_of(Flag flag) const {
  if (flag_type == FlagType::kNumber) return std::to_string(flag - 1);
  const auto character = [](char32_t c) {
    const bool is_visible = c > ' ' && !is_control(c) && c < 0xD800;
    return is_visible ? to_utf8(c) : "#" + std::to_string(static_cast<std::uint32_t>(c));
  };
  return flag_type == FlagType::kLong ? character(flag >> 16U) + character(flag & 0xFFFFU)
                                      : character(flag);
}

std::string AffixRules::written_like_stems(std::string word) const {
  return is_decomposed && is_well_formed_utf8(word) ? to_nfd(word) : std::move(word);
}

}  // namespace minlex::hunspell
