#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "compiler/layout/compact/bit_costs.h"
#include "runtime/internal/compact_format.h"

namespace minlex::compact {

// The prefix codes of one file. An arc is written as a code and a number. The code stands for a
// "kind" of arc, which is a format::Code without its sizes, and for a "class" of numbers, which is
// a range of bit widths. Frequent kinds get many narrow classes, so their numbers waste few bits.
//
// fit() splits each kind's widths into classes by dynamic programming, and then chooses the code
// lengths greedily, so that one table lookup decodes any code. Its time depends on the number of
// kinds and widths, not on the number of arcs.
class CodeBook {
 public:
  struct Symbol {
    format::Code code{};
    std::uint32_t prefix = 0;

    // Returns the code followed by `number`, as the stream holds them.
    std::uint64_t bits_for(std::uint64_t number) const {
      return prefix | ((number - code.least()) << code.code_bits());
    }
  };

  // Returns the shortest symbol that can hold `number`, or null if there is none.
  const Symbol* find(format::Code kind, std::uint64_t number) const {
    const std::uint16_t row = rows_[index_of(kind)];
    const std::uint16_t symbol = row == kNone ? kNone : kinds_[row].symbols[width_of(number)];
    return symbol == kNone ? nullptr : &symbols_[symbol];
  }

  // Records one use of a kind and a number for the next fit().
  void count(format::Code kind, std::uint64_t number);
  void forget_counts();
  // Replaces the codes with ones that can hold everything counted since forget_counts().
  void fit();

  // Returns the decoding table, which is indexed by the next bits of the stream.
  std::vector<format::Code> table() const;

 private:
  static constexpr std::uint16_t kNone = UINT16_MAX;
  static constexpr std::size_t kWidths = format::kMostPositionBits + 1;

  struct Kind {
    format::Code code{};
    // Both arrays are indexed by the bit width of the number.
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
  void add_classes(std::size_t row, std::uint64_t total, Cost class_cost,
                   std::vector<Class>& classes) const;
  void choose_code_bits(std::span<Class> classes) const;
  void add_symbols(std::vector<Class> classes);

  std::vector<std::uint16_t> rows_ =
      // Maps index_of(kind) to the kind's index in `kinds_`, or to kNone.
      std::vector<std::uint16_t>(1U << 12U, kNone);
  std::vector<Kind> kinds_;
  std::vector<Symbol> symbols_;
  unsigned table_bits_ = 0;
  unsigned passes_ = 0;  // The number of passes over the arcs that the counts add up.
};

}  // namespace minlex::compact
