#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "compiler/layout/compact/bit_costs.h"
#include "runtime/internal/compact_format.h"

namespace minlex::compact {

// The prefix codes of one file. A code stands for a kind of arc, which is a format::Code without
// its sizes, and for a class of numbers. Frequent kinds get many narrow classes.
class CodeBook {
 public:
  struct Symbol {
    format::Code code{};
    std::uint32_t prefix = 0;

    std::uint64_t bits_for(std::uint64_t number) const {
      return prefix | ((number - code.least()) << code.code_bits());
    }
  };

  // Null if no code can hold the number.
  const Symbol* find(format::Code kind, std::uint64_t number) const {
    const std::uint16_t row = rows_[index_of(kind)];
    const std::uint16_t symbol = row == kNone ? kNone : kinds_[row].symbols[width_of(number)];
    return symbol == kNone ? nullptr : &symbols_[symbol];
  }

  void count(format::Code kind, std::uint64_t number);
  void forget_counts();
  // Makes new codes, which can hold all that was counted.
  void fit();

  // The table that decodes them.
  std::vector<format::Code> table() const;

 private:
  static constexpr std::uint16_t kNone = UINT16_MAX;
  static constexpr std::size_t kWidths = format::kMostPositionBits + 1;

  struct Kind {
    format::Code code{};
    // Both by the width of the number.
    std::array<std::uint64_t, kWidths> counts{};
    std::array<std::uint16_t, kWidths> symbols{};
  };
  // The numbers of one kind whose widths are from `first` to `last`.
  struct Class {
    std::size_t row = 0;
    unsigned first = 0;
    unsigned last = 0;
    std::uint64_t count = 0;
    unsigned code_bits = 0;

    bool is_octave() const;
    unsigned number_bits(format::Code kind) const;
  };

  static std::size_t index_of(format::Code kind) {
    return ((kind.bits >> 6U) & 0x3FFU) | (static_cast<std::size_t>(kind.mode()) << 10U);
  }
  void add_classes(std::size_t row, std::uint64_t total, Cost each,
                   std::vector<Class>& classes) const;
  void choose_code_bits(std::span<Class> classes) const;
  void add_symbols(std::vector<Class> classes);

  std::vector<std::uint16_t> rows_ =
      std::vector<std::uint16_t>(1U << 12U, kNone);  // Into `kinds_`.
  std::vector<Kind> kinds_;
  std::vector<Symbol> symbols_;
  unsigned table_bits_ = 0;
  unsigned passes_ = 0;  // Whose counts are added up.
};

}  // namespace minlex::compact
