#include "runtime/layouts/compact_layout.h"

#include <bit>
#include <cassert>

namespace minlex {

CompactLayout::CompactLayout(const Container& file)
    : file_(&file),
      arcs_(file.section(format::kArcsSection).data),
      codes_(file.section(format::kCodesSection).data),
      targets_(file.section(format::kTargetsSection).data),
      phrases_(file.section(format::kPhrasesSection).bytes()),
      text_(file.section(format::kTextSection).bytes()),
      shortcuts_(file.section(format::kShortcutsSection)),
      hides_readings_(file.hides_readings()) {
  constexpr std::size_t kWindowBytes = sizeof(std::uint64_t);
  const auto size_of = [&](std::uint32_t kind) { return file.section(kind).bytes().size(); };
  const std::size_t codes = size_of(format::kCodesSection) / sizeof(format::Code);
  if (size_of(format::kArcsSection) <= kWindowBytes ||
      size_of(format::kArcsSection) >> (format::kMostPositionBits - 3) != 0 ||
      size_of(format::kTargetsSection) < kWindowBytes || !std::has_single_bit(codes) ||
      !std::has_single_bit(shortcuts_.elements) || shortcuts_.element_bytes > kWindowBytes ||
      size_of(format::kLabelsSection) < sizeof(header_) + sizeof(format::LabelEntry)) {
    damaged("a section of the compact layout has a wrong size");
  }
  header_ = detail::load<format::CompactHeader>(file.section(format::kLabelsSection).data);
  if (header_.target_bits == 0 || header_.target_bits > format::kMostPositionBits + 1 ||
      header_.root >> header_.target_bits != 0) {
    damaged("a wrong size of targets");
  }
  last_position_ = 8 * (size_of(format::kArcsSection) - kWindowBytes);
  code_mask_ = codes - 1;
  labels_ = file.section(format::kLabelsSection).data + sizeof(header_);
  last_label_ =
      ((size_of(format::kLabelsSection) - sizeof(header_)) / sizeof(format::LabelEntry)) - 1;
  last_target_ = 8 * (size_of(format::kTargetsSection) - kWindowBytes) / header_.target_bits;
}

inline std::string_view CompactLayout::phrase_of(std::uint8_t label,
                                                 std::uint64_t number) const noexcept {
  number += entry_of(label).first_phrase_and_bucket >> 8U;
  if (number >= phrases_.size() / sizeof(std::uint32_t)) [[unlikely]]
    return {};
  const auto phrase = detail::load<std::uint32_t>(phrases_.data(), number);
  const std::size_t start = phrase >> 8U;
  const std::size_t size = phrase % format::kLongestPhrase;
  if (start + size > text_.size()) [[unlikely]]
    return {};
  return {reinterpret_cast<const char*>(text_.data()) + start, size};
}

std::uint8_t CompactLayout::label_in_phrase(Arc arc) const noexcept {
  DecodedArc at{};
  read(at, position_of(arc));
  return static_cast<std::uint8_t>(
      phrase_of(at.code.label(), at.number())[(arc >> kPhraseShift) - 1]);
}

State CompactLayout::target_in_phrase(Arc arc) const noexcept {
  DecodedArc at{};
  read(at, position_of(arc));
  const std::uint64_t passed = (arc >> kPhraseShift) + 1;
  if (passed <= phrase_of(at.code.label(), at.number()).size())
    return (passed << kPhraseShift) | (at.position << 1U);
  return (at.end() << 1U) | at.code.is_final();
}

template <bool kHasRanks>
bool CompactLayout::accepts(std::string_view word) const noexcept {
  DecodedArc at{root() >> 1U};
  bool is_word = has_final_bit(root());
  const int slot_bits = std::countr_zero(shortcuts_.elements);
  while (!word.empty()) {
    const auto wanted = static_cast<std::uint8_t>(word.front());
    word.remove_prefix(1);
    const std::uint64_t shortcut =
        shortcuts_.number(format::shortcut_slot(at.position, wanted) & (shortcuts_.elements - 1));
    if (shortcut >> header_.target_bits == format::shortcut_tag(at.position >> slot_bits, wanted)) {
      at.position = low_bits(shortcut, header_.target_bits) >> 1U;
      is_word = has_final_bit(shortcut);
      continue;
    }
    if (!find<kHasRanks>(at, wanted)) [[unlikely]]
      return false;
    is_word = at.code.is_final() != 0;
    if (at.code.mode() == format::Mode::kListed) {
      const State target = listed_target(wanted, at.number());
      at.position = target >> 1U;
      is_word = has_final_bit(target);
    } else if (at.code.mode() == format::Mode::kPhrase) [[unlikely]] {
      const std::string_view phrase = phrase_of(wanted, at.number());
      if (!word.starts_with(phrase)) return false;
      word.remove_prefix(phrase.size());
      at.position = at.end();
    } else {
      at.position = at.end() + at.number();
    }
  }
  return is_word;
}

bool CompactLayout::contains(std::string_view word) const noexcept {
  if (hides_readings_) [[unlikely]] {
    State state = root();
    return walk(*this, state, word) && is_final(state);
  }
  return has_ranks() ? accepts<true>(word) : accepts<false>(word);
}

std::uint64_t CompactLayout::rank(Arc arc) const noexcept {
  const unsigned tag = (arc >> 1U) & 15U;
  assert(tag <= 1U << format::kRankClassBits);
  if (tag == 0) return arc & 1U;
  const unsigned bits = format::rank_bits(tag - 1);
  // A rank may be wider than one window, so it is read in two halves.
  const unsigned low = std::min(bits, 32U);
  const std::uint64_t start = position_of(arc) - bits;
  const std::uint64_t high = low_bits(window_at(start + low), bits - low);
  return (arc & 1U) + 1 + low_bits(window_at(start), low) + (high << low);
}

void CompactLayout::verify_encoding(std::uint64_t /*transitions*/) const {
  for (std::uint64_t slot = 0; slot < shortcuts_.elements; ++slot) {
    const std::uint64_t shortcut = shortcuts_.number(slot);
    if (shortcut == 0) continue;
    const std::uint64_t tag = shortcut >> header_.target_bits;
    const auto label = static_cast<std::uint8_t>(tag);
    // The tag gives the high bits of the source's position, and the slot gives the low bits.
    const std::uint64_t position = (((tag >> 8U) - 1) * shortcuts_.elements) +
                                   ((slot - format::shortcut_slot(0, label)) % shortcuts_.elements);
    const Arc arc = is_inside(position) ? find_arc(position << 1U, label) : kNoArc;
    if (arc == kNoArc || target(arc) != low_bits(shortcut, header_.target_bits))
      damaged("a wrong shortcut");
  }
}

void CompactLayout::verify_state(State state) const {
  const std::uint64_t position = state >> 1U;
  if (is_in_phrase(state) || position == 0) return;
  const Arc first = first_arc(state);
  if (first == kNoArc) damaged("a state lies outside the file");
  if (code_at(position).mode() != format::Mode::kIndex) return;
  Arc listed = first;
  for (unsigned value = 0; value < format::kLabels; ++value) {
    const auto wanted = static_cast<std::uint8_t>(value);
    const bool exists = listed != kNoArc && label(listed) == wanted;
    if (find_arc(state, wanted) != (exists ? listed : kNoArc)) damaged("a wrong index of arcs");
    if (exists) listed = next_arc(listed);
  }
}

}  // namespace minlex
