#pragma once

#include <optional>
#include <string_view>

namespace minlex::spelling {

// An entry of a list that names a model for its word: "word/model" as Hunspell writes it, or
// "word==model" as LibreOffice does.
struct ModelledWord {
  std::string_view word;
  std::string_view model;
  bool is_certain = false;  // False with a slash, where the whole entry may be a word instead.
};

inline std::optional<ModelledWord> modelled_word(std::string_view entry) {
  const bool has_signs = entry.find("==") != std::string_view::npos;
  const std::size_t at = has_signs ? entry.find("==") : entry.rfind('/');
  const std::size_t model = at + (has_signs ? 2 : 1);
  if (at == std::string_view::npos || at == 0 || model == entry.size()) return std::nullopt;
  // Such an entry is far more likely a word, such as "km/h" or "and/or".
  if (!has_signs && entry.size() - model <= 2) return std::nullopt;
  return ModelledWord{entry.substr(0, at), entry.substr(model), has_signs};
}

}  // namespace minlex::spelling
