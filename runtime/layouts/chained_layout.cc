#include "runtime/layouts/chained_layout.h"

#include "runtime/batch/tail_lookup.h"
#include "runtime/layouts/tail_comparison.h"

namespace minlex {
namespace {

// Moves `at` to the unit for word[read], and advances `read` past that byte and the unit's tail.
// Returns false if the word does not match them. The next unit's load does not depend on the tail's
// comparison, so the two overlap.
[[gnu::always_inline]] inline bool step(const ChainedUnits& units, std::size_t max_base,
                                        std::string_view word, std::size_t& read,
                                        std::uint64_t& at) noexcept {
  assert(read < word.size());
  const auto wanted = static_cast<std::uint8_t>(word[read++]);
  const std::uint64_t base = ChainedUnits::base_of(at);
  if (base > max_base) [[unlikely]]
    return false;
  at = units.stored(base + wanted);
  const std::size_t size = ChainedUnits::tail_size(at);
  const std::size_t start = std::exchange(read, read + size);
  if (static_cast<std::uint8_t>(at) != wanted || read > word.size()) [[unlikely]]
    return false;
  if (word.size() < format::kTailMargin) [[unlikely]]
    return word.substr(start).starts_with({units.tail_of(at), size});
  return differences_from_tail(word.data() + start, &word[word.size() - format::kTailMargin],
                               units.tail_of(at), size) == 0;
}

}  // namespace

ChainedUnits::ChainedUnits(const Container& file) : data(file.section(format::kUnitsSection).data) {
  const std::span text = file.section(format::kTextSection).bytes();
  if (text.size() < 2 * format::kTailMargin ||
      file.section(format::kUnitsSection).elements > format::kMaxChainedUnits)
    file.damaged("the tails do not match the units");
  tails = reinterpret_cast<const char*>(text.data()) + format::kTailMargin;
  last_tail = text.size() - (2 * format::kTailMargin);
}

bool ChainedLayout::contains(std::string_view word) const noexcept {
  const ChainedUnits units = double_array_.units();
  const std::size_t max_base = double_array_.size() - format::kLabels;
  std::uint64_t at = units.stored(0);
  for (std::size_t read = 0; read < word.size();) {
    if (!step(units, max_base, word, read, at)) [[unlikely]]
      return false;
  }
  return ((at >> detail::kFinalShift) & 1U) != 0;
}

void ChainedLayout::contains_many(std::span<const std::string_view> words,
                                  bool* found) const noexcept {
  batch::TailLookup::run(double_array_.units(), double_array_.size() - format::kLabels, words,
                         found);
}

// Returns whether the shortcut unit at `index` leads to the same state as following its label and
// its tail arc by arc, and skips no accepting state and no state with another arc.
bool ChainedLayout::is_valid_shortcut_unit(std::uint64_t index) const {
  const std::uint64_t shortcut_unit = double_array_.units().stored(index);
  State state = index;
  for (const char byte : std::string_view(double_array_.units().tail_of(shortcut_unit),
                                          ChainedUnits::tail_size(shortcut_unit))) {
    const Arc arc = first_arc(state);
    if (arc == kNoArc || is_final(state) || next_arc(arc) != kNoArc ||
        label(arc) != static_cast<std::uint8_t>(byte))
      return false;
    state = arc;
  }
  return !is_in_tail(state) && unit(index) != 0 &&
         ((key(state) << detail::kFinalShift) | label(index)) ==
             (shortcut_unit & ChainedUnits::kPlainPart);
}

void ChainedLayout::verify_encoding(std::uint64_t transitions) const {
  if (double_array_.units().stored(0) > ChainedUnits::kPlainPart) damaged("a wrong root unit");
  for (std::size_t index = 0; index < double_array_.size(); ++index) {
    if ((double_array_.units().stored(index) & format::kShortcutUnitFlag) != 0 &&
        !is_valid_shortcut_unit(index))
      damaged("a wrong shortcut unit");
    // The arcs inside a tail have no units of their own.
    transitions -= ChainedUnits::tail_size(unit(index));
  }
  double_array_.verify_encoding(transitions);
}

}  // namespace minlex
