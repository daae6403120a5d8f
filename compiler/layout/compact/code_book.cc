#include "compiler/layout/compact/code_book.h"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <queue>
#include <tuple>

namespace minlex::compact {
namespace {

// Distances shift a little whenever the codes change, so a class of distances with fewer uses than
// this gets a spare bit.
constexpr std::uint64_t kRare = 16;

std::uint32_t reversed(std::uint32_t code, unsigned bits) {
  std::uint32_t result = 0;
  for (unsigned i = 0; i < bits; ++i) result |= ((code >> i) & 1U) << (bits - 1 - i);
  return result;
}

}  // namespace

// An octave is a class whose numbers all have the same width. Their top bit is known, so it is not
// stored.
bool CodeBook::Class::is_octave() const { return first == last && first != 0 && count >= kRare; }

unsigned CodeBook::Class::number_bits(format::Code kind) const {
  if (is_octave()) return last - 1;
  const bool may_grow = count < kRare && last != 0 && kind.mode() == format::Mode::kDistance;
  return std::min(last + (may_grow ? 1 : 0), format::kMostPositionBits);
}

void CodeBook::count(format::Code kind, std::uint64_t number) {
  assert(width_of(number) < kWidths);
  std::uint16_t& row = rows_[index_of(kind)];
  if (row == kNone) {
    row = static_cast<std::uint16_t>(kinds_.size());
    kinds_.push_back({kind});
    kinds_.back().symbols.fill(kNone);
  }
  ++kinds_[row].counts[width_of(number)];
}

void CodeBook::forget_counts() {
  for (Kind& kind : kinds_) kind.counts = {};
  passes_ = 0;
}

void CodeBook::fit() {
  std::uint64_t total = 0;
  for (const Kind& kind : kinds_)
    total = std::reduce(kind.counts.begin(), kind.counts.end(), total);
  // This size makes the decoding table about a fiftieth of the file.
  table_bits_ = std::clamp(width_of(total / ++passes_ / 128), 1U, format::kMostCodeBits);
  std::vector<Class> classes;
  // The classes may fill three quarters of the table. While there are too many, enlarge the table,
  // or once it is at its limit, raise the cost of a class.
  for (Cost class_cost = 8 * kBit;;) {
    classes.clear();
    for (std::size_t row = 0; row < kinds_.size(); ++row)
      add_classes(row, total, class_cost, classes);
    if (classes.size() <= (std::size_t{3} << table_bits_) / 4) break;
    if (table_bits_ < format::kMostCodeBits) {
      ++table_bits_;
    } else {
      class_cost *= 2;
    }
  }
  choose_code_bits(classes);
  add_symbols(std::move(classes));
}

// Appends the cheapest split of one kind's widths into classes, found by dynamic programming.
// `total` is the count of all kinds together, and `class_cost` is charged for each class.
void CodeBook::add_classes(std::size_t row, std::uint64_t total, Cost class_cost,
                           std::vector<Class>& classes) const {
  const Kind& kind = kinds_[row];
  const auto cost_of = [&](const Class& one) {
    // No code can be longer than the table's index, so a rare class takes more than its share of
    // the table and is charged for that.
    const std::uint64_t share = std::max(one.count, total >> table_bits_);
    const Cost bits = (one.number_bits(kind.code) * kBit) + log2_cost(total) - log2_cost(share);
    return (static_cast<Cost>(one.count) * bits) +
           (static_cast<Cost>(share - one.count) * kBit * 3 / 2) + class_cost;
  };
  std::array<Cost, kWidths + 1> best{};  // best[w] is the least cost of the widths below w.
  std::array<Class, kWidths + 1> last_class{};
  for (unsigned last = 0; last < kWidths; ++last) {
    best[last + 1] = kind.counts[last] == 0 ? best[last] : INT64_MAX;
    Class one{row, last + 1, last, 0};
    while (kind.counts[last] != 0 && one.first-- > 0) {
      one.count += kind.counts[one.first];
      if (const Cost cost = best[one.first] + cost_of(one); cost < best[last + 1]) {
        best[last + 1] = cost;
        last_class[last + 1] = one;
      }
    }
  }
  for (unsigned end = kWidths; end != 0;
       end = last_class[end].count == 0 ? end - 1 : last_class[end].first) {
    if (last_class[end].count != 0) classes.push_back(last_class[end]);
  }
}

// Gives every class the longest code, and then keeps shortening the code that saves the most bits
// for each table slot that it takes.
void CodeBook::choose_code_bits(std::span<Class> classes) const {
  assert(classes.size() <= std::size_t{1} << table_bits_);
  std::uint64_t room = (std::uint64_t{1} << table_bits_) - classes.size();
  std::priority_queue<std::pair<std::uint64_t, std::size_t>> gains;
  for (std::size_t i = 0; i < classes.size(); ++i) {
    classes[i].code_bits = table_bits_;
    gains.emplace(classes[i].count << table_bits_, i);
  }
  while (!gains.empty()) {
    const auto [gain, index] = gains.top();
    gains.pop();
    const std::uint64_t slots = std::uint64_t{1} << (table_bits_ - classes[index].code_bits);
    if (slots > room || classes[index].code_bits == 1) continue;
    room -= slots;
    --classes[index].code_bits;
    gains.emplace(gain / 2, index);
  }
}

// Assigns canonical prefix codes, the shortest first. They are reversed, because the stream is read
// from its low bits.
void CodeBook::add_symbols(std::vector<Class> classes) {
  std::ranges::sort(classes, {},
                    [](const Class& one) { return std::tie(one.code_bits, one.row, one.first); });
  symbols_.clear();
  for (Kind& kind : kinds_) kind.symbols.fill(kNone);
  std::uint32_t slot = 0;
  for (const Class& one : classes) {
    Kind& kind = kinds_[one.row];
    const unsigned unused_bits = table_bits_ - one.code_bits;
    const unsigned number_bits = one.number_bits(kind.code);
    const unsigned floor = one.is_octave() ? one.first : 0;
    const format::Code code = kind.code.with_sizes(one.code_bits, number_bits, floor);
    for (unsigned width = floor; width <= std::max(floor, number_bits); ++width) {
      std::uint16_t& best = kind.symbols[width];
      if (best == kNone || code.size() < symbols_[best].code.size())
        best = static_cast<std::uint16_t>(symbols_.size());
    }
    symbols_.push_back({code, reversed(slot >> unused_bits, one.code_bits)});
    slot += 1U << unused_bits;
    assert(slot <= 1U << table_bits_);  // Kraft's inequality.
  }
}

std::vector<format::Code> CodeBook::table() const {
  std::vector<format::Code> table(std::size_t{1} << table_bits_);
  for (const Symbol& symbol : symbols_) {
    for (std::size_t slot = symbol.prefix; slot < table.size();
         slot += 1U << symbol.code.code_bits())
      table[slot] = symbol.code;
  }
  return table;
}

}  // namespace minlex::compact
