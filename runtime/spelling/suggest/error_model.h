#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "runtime/spelling/internal/edit_costs.h"
#include "runtime/spelling/language.h"

namespace minlex::spelling {

// What each edit costs in one language. Letters are in lower case. Immutable.
class ErrorModel {
 public:
  static constexpr std::size_t kAscii = 128;
  // By the letter that was meant.
  using Row = std::array<std::int16_t, kAscii>;

  ErrorModel(const Language& language, EditCosts costs);

  const EditCosts& costs() const noexcept { return costs_; }

  // Those beyond ASCII count as their letter without its accent, or else as any letter.
  const Row& wrong(char32_t typed) const noexcept { return wrong_[row_of(typed)]; }
  int cheapest_wrong(char32_t typed) const noexcept { return cheapest_wrong_[row_of(typed)]; }
  const Row& missing() const noexcept { return missing_; }
  int cheapest_missing() const noexcept { return cheapest_missing_; }
  // `before` and `after` are its neighbours as typed, or 0.
  int extra(char32_t before, char32_t typed, char32_t after) const;

  // The edits that the rows cannot hold, by the first byte typed. Under 0 are those of nothing.
  std::span<const CostedEdit> edits_from(char byte) const noexcept {
    return edits_[static_cast<std::uint8_t>(byte)];
  }
  // Those that make several words of one.
  std::span<const CostedEdit> splits() const noexcept { return splits_; }

  static std::size_t row_of(char32_t c) {
    const char32_t bare = letter(c).bare;
    return bare < kAscii ? bare : 0;
  }

 private:
  void fill_rows(const Rules& rules);
  void add_keyboard(std::string_view rows);
  void add_sounds(std::span<const std::string_view> groups, int cost);
  void add(Replacement change, int cost);

  EditCosts costs_;
  Casing casing_;
  std::array<Row, kAscii> wrong_{};
  Row cheapest_wrong_{};
  Row missing_{};
  int cheapest_missing_ = 0;
  std::vector<std::pair<char32_t, char32_t>> neighbours_;  // Sorted.
  std::array<std::vector<CostedEdit>, 256> edits_;
  std::vector<CostedEdit> splits_;
};

}  // namespace minlex::spelling
