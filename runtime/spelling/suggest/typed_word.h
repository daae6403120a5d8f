#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/speller.h"
#include "runtime/spelling/suggest/error_model.h"

namespace minlex::spelling {

// A misspelt word, with the possible edits and their costs precomputed for each position. The
// search visits a position many times, and then only has to look up the labels that the graph has.
class TypedWord {
 public:
  using Cost = std::uint16_t;
  static constexpr Cost kNever = kMostCost + 1;  // No word may cost this much.
  // An edit's cost is the sum of at most four named ones.
  static constexpr int kDearest = 4 * kNever;

  // In lower case, a letter has at most twice the bytes.
  static constexpr std::size_t kMostBytes = 2 * kMaxSpelledBytes;
  // A place keeps only its cheapest edits.
  static constexpr std::uint32_t kMostEdits = 2048;

  // A listed edit, which replaces some typed bytes with a text.
  struct Edit {
    Cost cost = 0;
    // The edits of a place whose texts have the same first byte are chained, cheapest first.
    Cost dearer_cost = kNever;
    std::uint16_t dearer = 0;
    std::uint16_t typed_size = 0;
    std::uint32_t text_start = 0;
    std::uint16_t text_size = 0;
    std::uint8_t second_byte = 0;  // Of the text, if it has one.
    // Whether trying each letter in place of the typed one gives the same text at no more cost.
    bool is_wrong_letter = false;
    // Whether it removes one letter, and together with a missing one costs more than a wrong one.
    bool is_half_of_wrong = false;
    std::uint16_t label = 0;  // See LabelCosts.
  };

  // A position in the word: before one of its characters, or after the last.
  struct Place {
    std::string_view bytes;    // The character in lower case, or empty after the last.
    std::uint32_t offset = 0;  // Of those bytes in lower().
    char32_t lower = 0;
    char32_t bare = 0;               // `lower` without its accents.
    int surcharge = 0;               // Added for replacing or deleting the character.
    int surcharge_before = 0;        // Added for a letter that is missing before it.
    int capital_cost = 0;            // The cost if a capital was meant here.
    int reach = 0;                   // The most that a path may cost up to here.
    int cheapest = 0;                // The least cost of an edit here, accents and case aside.
    int cheapest_of_any_letter = 0;  // The least cost in the rows of wrong and missing letters.
    const ErrorModel::Row* wrong = nullptr;
    ErrorModel::RowSet cheap_rows = 0;  // See ErrorModel::cheap_rows().
    std::uint32_t first_edit = 0;       // The place's edits are numbered from here on.
  };

  // What it costs if a letter was meant at a place: before the typed letter, or instead of it.
  struct LetterCosts {
    Cost missing;
    Cost wrong;
  };

  // The costs at one place, by the label of an arc. Edits without a text have labels of their own:
  // one for all of them, and one for those that may follow a missing letter.
  static constexpr std::size_t kLabels = 256;
  static constexpr std::size_t kRemoval = kLabels;
  static constexpr std::size_t kRemovalAfterMissing = kLabels + 1;
  struct LabelCosts {
    using Row = std::array<Cost, ErrorModel::kAscii>;
    Row missing;
    Row wrong;
    Row least;  // Of a missing letter, a wrong one and a listed edit.
    // The cheapest listed edit that starts with the label: its cost, and its number after the
    // place's first.
    std::array<Cost, kLabels + 2> listed;
    std::array<std::uint16_t, kLabels + 2> first_listed;
  };

  TypedWord(std::string_view word, const Casing& casing, const ErrorModel& model);
  TypedWord(const TypedWord&) = delete;
  TypedWord& operator=(const TypedWord&) = delete;
  ~TypedWord() = default;

  const ErrorModel& model() const noexcept { return model_; }
  const Casing& casing() const noexcept { return casing_; }
  const std::string& lower() const noexcept { return lower_; }
  std::uint32_t length() const noexcept { return static_cast<std::uint32_t>(places_.size() - 1); }
  const Place& place(std::uint32_t index) const noexcept { return places_[index]; }
  const Place& place_at(std::uint32_t offset) const noexcept {
    return *std::ranges::lower_bound(places_, offset, {}, &Place::offset);
  }
  const Edit* edits_of(const Place& place) const noexcept {
    return edits_.data() + place.first_edit;
  }
  const LabelCosts& label_costs(std::uint32_t place) const noexcept { return label_costs_[place]; }
  LetterCosts costs_of(const Place& here, const ErrorModel::MeantLetter& letter) const noexcept {
    const int capital = here.capital_cost * int{letter.is_capital};
    int wrong = (*here.wrong)[letter.row] + here.surcharge;
    if ((letter.bare == here.bare || letter.lower == here.lower) && !here.bytes.empty())
        [[unlikely]] {
      const int for_same_letter = letter.is_capital ? 0 : kNever;
      const int for_accent =
          here.lower == here.bare ? model_.costs().accent / 2 : model_.costs().wrong_accent;
      wrong = letter.lower == here.lower ? for_same_letter : for_accent;
    }
    return {static_cast<Cost>(letter.missing + here.surcharge_before + capital),
            static_cast<Cost>(wrong + capital)};
  }
  std::string_view text(const Edit& edit) const noexcept {
    return {texts_.data() + edit.text_start, edit.text_size};
  }

 private:
  void add_edits(std::uint32_t at);
  void chain_edits(std::uint32_t at);
  void add_letter_costs(std::uint32_t at);
  void add_swaps(std::uint32_t at);
  void add_model_edits(std::uint32_t at, std::span<const CostedEdit> edits);
  void add_edit(std::uint32_t at, std::uint32_t next, std::string_view text, int cost);
  void store_edit(std::uint32_t at, std::uint32_t next, std::string_view text, int cost);

  const ErrorModel& model_;
  Casing casing_;
  std::string lower_;
  std::vector<Place> places_;
  std::vector<Edit> edits_;
  std::string texts_;
  std::vector<LabelCosts> label_costs_;  // By place.
};

}  // namespace minlex::spelling
