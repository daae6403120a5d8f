#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "runtime/spelling/internal/edit_costs.h"
#include "runtime/spelling/language.h"
#include "runtime/spelling/suggest/orthography.h"
#include "runtime/spelling/suggest/phonetic_machine.h"
#include "runtime/spelling/suggest/prior.h"

namespace minlex::spelling {

// The cost of each edit in one language, combined from EditCosts, the keyboard, the sound-alike
// spellings and the dictionary's TRY, REP and MAP. The costs of a wrong or a missing letter are
// tables over ASCII, and other edits are lists indexed by their first typed byte. Letters are in
// lower case. The model is immutable.
class ErrorModel {
 public:
  static constexpr std::size_t kAscii = 128;
  // Costs indexed by the letter that was meant.
  using Row = std::array<std::int16_t, kAscii>;

  // A set of a Row's indexes, modulo 64.
  using RowSet = std::uint64_t;
  static constexpr RowSet kAllRows = UINT64_MAX;
  static RowSet row_bit(std::size_t index) noexcept { return RowSet{1} << (index % 64); }

  // What the costs need to know of a letter that may have been meant.
  struct MeantLetter {
    char32_t lower;
    char32_t bare;         // `lower` without its accents.
    std::int16_t missing;  // The cost of leaving it out.
    std::uint8_t row;      // Its index in a Row.
    bool is_capital;
  };

  // `language` must outlive the model.
  ErrorModel(const Language& language, EditCosts costs);
  ErrorModel(const ErrorModel&) = delete;
  ErrorModel& operator=(const ErrorModel&) = delete;
  ~ErrorModel() = default;

  const EditCosts& costs() const noexcept { return costs_; }
  const Prior& prior() const noexcept { return prior_; }
  // The dictionary's own, or else those of its language. There may be none.
  const PhoneticMachine& phonetics() const noexcept { return phonetics_; }

  // Returns the costs of typing `typed` in place of another letter. A letter outside ASCII counts
  // as its unaccented form or, if that is not ASCII either, as the generic consonant or vowel at
  // index 0 or 1.
  const Row& wrong(char32_t typed) const noexcept { return wrong_[row_of(typed)]; }
  int cheapest_wrong(char32_t typed) const noexcept { return cheapest_wrong_[row_of(typed)]; }
  const Row& missing() const noexcept { return missing_; }
  int cheapest_missing() const noexcept { return cheapest_missing_; }
  // Few edits cost less than this, so a path with less room can pass over most letters.
  int little_room() const noexcept { return costs_.missing_vowel; }
  // Returns the rows of the letters outside ASCII that may cost less than little_room(), either in
  // place of `typed` or as missing.
  RowSet cheap_rows(char32_t typed) const noexcept { return cheap_rows_[row_of(typed)]; }
  // Returns the rows of the letters whose first byte is `lead`, if that is not ASCII.
  RowSet rows_with_lead(std::uint8_t lead) const noexcept { return rows_with_lead_[lead]; }
  MeantLetter meant_letter(char32_t c) const {
    return c < meant_letters_.size() ? meant_letters_[c] : describe(c);
  }
  // Returns the cost of typing `typed` where nothing was meant. `before` and `after` are the typed
  // characters next to it, or 0 at the word's ends.
  int extra(char32_t before, char32_t typed, char32_t after) const;

  // Returns the edits that do not fit in the rows and whose typed text starts with `byte`. Edits
  // whose typed text is empty are listed under byte 0.
  std::span<const CostedEdit> edits_from(char byte) const noexcept {
    return edits_[static_cast<std::uint8_t>(byte)];
  }
  // Returns the letters of TRY that have accents, in lower case.
  std::u32string_view accented_letters() const noexcept { return accented_letters_; }
  // Returns the edits that split one typed word into several.
  std::span<const CostedEdit> splits() const noexcept { return splits_; }

  static std::size_t row_of(char32_t c) { return row_for_bare(letter(c).bare); }

 private:
  static constexpr std::size_t kOtherVowel = 1;
  static std::size_t row_for_bare(char32_t bare) noexcept {
    if (bare < kAscii) return bare;
    if (bare == U'’') return '\'';
    return std::u32string_view(U"æœаеиоуыэюяіїєαεηιουω").find(bare) != std::u32string_view::npos
               ? kOtherVowel
               : 0;
  }
  static bool is_vowel(std::size_t row) noexcept;

  void fill_letter_tables();
  MeantLetter describe(char32_t meant) const;
  void fill_rows(const Rules& rules);
  void add_keyboard(std::string_view rows);
  void add_sounds(std::string_view groups, int cost);
  void add_phonetic_rules(const Dictionary& words);
  void add(Replacement change, int cost, bool is_belief = true);

  EditCosts costs_;
  Casing casing_;
  const Orthography& orthography_;
  Prior prior_;
  PhoneticMachine phonetics_;
  std::array<Row, kAscii> wrong_{};
  Row cheapest_wrong_{};
  Row missing_{};
  int cheapest_missing_ = 0;
  std::array<MeantLetter, std::tuple_size_v<LetterTable>> meant_letters_{};
  std::array<RowSet, kAscii> cheap_rows_{};
  std::array<RowSet, 256> rows_with_lead_{};
  std::vector<std::pair<char32_t, char32_t>> neighbours_;  // Sorted pairs of adjacent keys.
  // Those pairs modulo 64, which rules most other pairs out without a search.
  std::array<std::uint64_t, 64> neighbour_bits_{};
  std::array<std::vector<CostedEdit>, 256> edits_;
  std::vector<CostedEdit> splits_;
  std::u32string accented_letters_;
};

}  // namespace minlex::spelling
