#pragma once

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
// search visits a position many times, and then only has to try the edits in order of cost.
class TypedWord {
 public:
  static constexpr std::int16_t kNever = 10'000;

  // Each place's edits end with this many that cost kNever, so they can be read in groups of that
  // size.
  static constexpr std::uint32_t kUsualEdits = 4;
  // A place keeps only its cheapest edits, so every edit's number is below kNoEdit.
  static constexpr std::uint32_t kMostEdits = 2048;
  static constexpr std::uint32_t kNoEdit = (kMaxSpelledBytes + 1) * (kMostEdits + kUsualEdits);

  // These bits describe a path of the search, and tell whether an edit would only repeat what a
  // wrong letter gives at less cost.
  static constexpr unsigned kTriesLetters = 1;  // Each letter is tried in place of the typed one.
  static constexpr unsigned kAfterMissing = 2;  // The last step was a missing letter.

  // Replaces the typed characters from its own place up to `next` with a text.
  struct Edit {
    int cost = 0;
    // By the bits above: the cost, or kNever for a repeat. An edit repeats a wrong letter if it is
    // one itself, or if it removes the typed letter next to a missing one.
    std::array<std::int16_t, 4> cost_if_new{kNever, kNever, kNever, kNever};
    std::uint32_t next = 0;  // The place at which the search continues.
    std::uint32_t text_start = 0;
    std::uint32_t text_size = 0;
    // The label_bit() of the text's first byte, or all bits if it has none.
    std::uint64_t first_labels = 0;
  };

  static std::uint64_t label_bit(std::uint8_t label) noexcept {
    return std::uint64_t{1} << (label % 64U);
  }

  // A position in the word: before one of its characters, or after the last.
  struct Place {
    std::string_view bytes;  // The character in lower case, or empty after the last.
    char32_t lower = 0;
    char32_t bare = 0;               // `lower` without its accents.
    int surcharge = 0;               // Added for replacing or deleting the character.
    int surcharge_before = 0;        // Added for a letter that is missing before it.
    int capital_cost = 0;            // The cost if a capital was meant here.
    int reach = 0;                   // The most that a path may cost up to here.
    int cheapest = 0;                // The least cost of an edit here, accents and case aside.
    int cheapest_of_any_letter = 0;  // The least cost in the rows of wrong and missing letters.
    const ErrorModel::Row* wrong = nullptr;
    // The place's edits are listed from here on, cheapest first.
    std::uint32_t first_edit = 0;
    // The edit that removes the letter before, if a missing letter here would then be a repeat.
    std::uint32_t removal_before = kNoEdit;
  };

  // What it costs if a letter was meant at a place: before the typed letter, or instead of it.
  struct LetterCosts {
    std::int16_t missing;
    std::int16_t wrong;
  };
  using AsciiCosts = std::array<LetterCosts, ErrorModel::kAscii>;

  TypedWord(std::string_view word, const Casing& casing, const ErrorModel& model);
  TypedWord(const TypedWord&) = delete;
  TypedWord& operator=(const TypedWord&) = delete;
  ~TypedWord() = default;

  const ErrorModel& model() const noexcept { return model_; }
  const Casing& casing() const noexcept { return casing_; }
  const std::string& lower() const noexcept { return lower_; }
  std::uint32_t length() const noexcept { return static_cast<std::uint32_t>(places_.size() - 1); }
  const Place& place(std::uint32_t index) const noexcept { return places_[index]; }
  const Edit& edit(std::uint32_t index) const noexcept { return edits_[index]; }
  LetterCosts costs_of(std::uint32_t place, char32_t meant) const;
  const AsciiCosts& ascii_costs(std::uint32_t place) const noexcept { return ascii_costs_[place]; }
  // Two bytes can be read from the start of any text.
  std::string_view text(const Edit& edit) const noexcept {
    return {texts_.data() + edit.text_start, edit.text_size};
  }

 private:
  void add_edits(std::uint32_t at);
  void add_ascii_costs(std::uint32_t at);
  void add_swaps(std::uint32_t at);
  void add_model_edits(std::uint32_t at, std::span<const CostedEdit> edits);
  std::array<std::int16_t, 4> costs_if_new(std::uint32_t at, std::uint32_t next,
                                           std::string_view text, int cost) const;
  void add_edit(std::uint32_t at, std::uint32_t next, std::string_view text, int cost);

  const ErrorModel& model_;
  Casing casing_;
  std::string lower_;
  std::vector<Place> places_;
  std::vector<Edit> edits_;
  std::string texts_;
  std::vector<AsciiCosts> ascii_costs_;  // By place.
};

}  // namespace minlex::spelling
