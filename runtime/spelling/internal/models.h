#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/dictionary.h"
#include "runtime/spelling/internal/flags.h"

namespace minlex::spelling {

struct Language;

// Finds what it takes for a word to inflect like a model.
class Models {
 public:
  struct NewStem {
    std::string word;  // As the dictionary's source would write it.
    hunspell::Flags flags;
    std::string fields;  // The model's, without those that name other words.
  };

  explicit Models(const Dictionary& dictionary);
  // The language must outlive this object.
  explicit Models(const Language& language) : language_(&language) {}

  // Returns a stem for each of the model's that takes affixes, or nothing if the model is not a
  // stem. Their flags are valid as long as this object.
  std::optional<std::vector<NewStem>> stems_like(std::string_view word,
                                                 std::string_view model) const;

 private:
  std::shared_ptr<const Language> owned_;
  const Language* language_;
};

}  // namespace minlex::spelling
