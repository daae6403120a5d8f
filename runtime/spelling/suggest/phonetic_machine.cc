#include "runtime/spelling/suggest/phonetic_machine.h"

#include <algorithm>
#include <map>
#include <utility>

#include "base/internal/utf8.h"
#include "base/text/internal/letters.h"

namespace minlex::spelling {

PhoneticMachine::PhoneticMachine(const PhoneticRules& rules) : letters_(rules.letters()) {
  constexpr std::size_t kMostSteps = 64 * kMostStates;
  using Reading = PhoneticRules::Reading;
  for (char32_t c = 0; c < ascii_columns_.size(); ++c) ascii_columns_[c] = column_of(c);
  steps_.clear();
  std::vector<Reading> states{{}, {.is_at_start = false}};
  std::map<Reading, State> numbers{{states[0], 0}, {states[1], 1}};
  for (std::size_t state = 0; state < states.size(); ++state) {
    for (std::size_t column = 0; column < width(); ++column) {
      Reading next = states[state];
      const bool is_end = column == width() - 1;
      is_end ? rules.finish(next)
             : rules.read(next, letters_[column]);  // After the last, that is NUL.
      const std::size_t first_sound = sounds_.size();
      sounds_ += std::exchange(next.key, {});
      if (!numbers.contains(next) &&
          (states.size() == kMostStates || states.size() * width() > kMostSteps)) {
        rules.finish(next);
        sounds_ += next.key;
        next = states[1];
      }
      const auto [entry, is_new] = numbers.try_emplace(next, static_cast<State>(states.size()));
      if (is_new) states.push_back(std::move(next));
      steps_.push_back({entry->second, static_cast<std::uint32_t>(first_sound),
                        static_cast<std::uint32_t>(sounds_.size() - first_sound)});
    }
  }
}

std::size_t PhoneticMachine::column_of(char32_t c) const {
  const char32_t capital = letter(c).upper;
  return std::min(
      letters_.find(letters_.find(capital) != std::u32string::npos ? capital
                                                                   : letter(capital).bare),
      letters_.size());
}

bool PhoneticMachine::can_read(std::string_view word) const {
  return std::ranges::all_of(to_characters(word), [&](char32_t c) {
    return c < 0x80 || !is_word_character(c) || column_of(c) != letters_.size();
  });
}

std::u32string PhoneticMachine::key_of(std::string_view word) const {
  std::u32string key;
  for (State state = kStart;;) {
    const bool is_end = word.empty();
    const Step next = is_end ? last_step(state) : step(state, take_character(word));
    for (const char32_t sound : sounds_of(next)) {
      if (!key.ends_with(sound)) key += sound;
    }
    if (is_end) return key;
    state = next.target;
  }
}

}  // namespace minlex::spelling
