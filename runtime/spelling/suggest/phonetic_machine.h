#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/spelling/internal/phonetic_rules.h"

namespace minlex::spelling {

// Phonetic rules as a deterministic transducer, so that a letter takes one step. A state stands for
// the letters that wait until it is certain which rule applies. If the rules need over kMostStates,
// the letters that would wait longest are read as if the word ended there.
class PhoneticMachine {
 public:
  using State = std::uint32_t;
  static constexpr State kStart = 0;
  static constexpr std::size_t kMostStates = 8192;

  // What a letter, or the end of the word, adds to the key.
  struct Step {
    State target = kStart;
    std::uint32_t first_sound = 0;
    std::uint32_t sound_count = 0;
  };

  PhoneticMachine() = default;
  explicit PhoneticMachine(const PhoneticRules& rules);

  bool empty() const noexcept { return letters_.empty(); }

  // A letter may be in any case. One that the rules do not name counts as its unaccented form.
  Step step(State state, char32_t letter) const {
    return steps_[(state * width()) +
                  (letter < ascii_columns_.size() ? ascii_columns_[letter] : column_of(letter))];
  }
  Step last_step(State state) const { return steps_[(state * width()) + width() - 1]; }
  std::u32string_view sounds_of(Step step) const noexcept {
    return {sounds_.data() + step.first_sound, step.sound_count};
  }

  // Returns false if the word has a letter outside ASCII that the rules say nothing of.
  bool can_read(std::string_view word) const;
  std::u32string key_of(std::string_view word) const;

 private:
  // There is a column for each of `letters_`, one for any other letter, and one for the end.
  std::size_t width() const noexcept { return letters_.size() + 2; }
  std::size_t column_of(char32_t c) const;

  std::u32string letters_;
  std::array<std::size_t, 128> ascii_columns_{};
  std::vector<Step> steps_ = std::vector<Step>(2);
  std::u32string sounds_;
};

}  // namespace minlex::spelling
