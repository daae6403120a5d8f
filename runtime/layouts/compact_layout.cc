#include "runtime/layouts/compact_layout.h"

#include <bit>

namespace minlex {

CompactLayout::CompactLayout(const Container& file)
    : file_(&file),
      arcs_(file.section(format::kArcsSection).data),
      codes_(file.section(format::kCodesSection).data),
      targets_(file.section(format::kTargetsSection).data) {
  constexpr std::size_t kWindowBytes = sizeof(std::uint64_t);
  const auto size_of = [&](std::uint32_t kind) { return file.section(kind).bytes().size(); };
  const std::size_t codes = size_of(format::kCodesSection) / sizeof(format::Code);
  if (size_of(format::kArcsSection) <= kWindowBytes ||
      size_of(format::kArcsSection) >> (format::kMostPositionBits - 3) != 0 ||
      size_of(format::kTargetsSection) < kWindowBytes || !std::has_single_bit(codes) ||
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

inline std::string_view CompactLayout::phrase_of(const Found& arc) const noexcept {
  const std::span phrases = file_->section(format::kPhrasesSection).bytes();
  const std::span text = file_->section(format::kTextSection).bytes();
  const std::uint64_t number =
      (entry_of(arc.code.label()).first_phrase_and_bucket >> 8U) + number_of(arc);
  if (number >= phrases.size() / sizeof(std::uint32_t)) [[unlikely]]
    return {};
  const auto phrase = detail::load<std::uint32_t>(phrases.data(), number);
  const std::size_t start = phrase >> 8U;
  const std::size_t size = phrase % format::kLongestPhrase;
  if (start + size > text.size()) [[unlikely]]
    return {};
  return {reinterpret_cast<const char*>(text.data()) + start, size};
}

std::uint8_t CompactLayout::label_in_phrase(Arc arc) const noexcept {
  const std::uint64_t position = position_of(arc);
  return static_cast<std::uint8_t>(
      phrase_of({position, window_at(position), code_at(position)})[(arc >> kPhraseShift) - 1]);
}

State CompactLayout::target_in_phrase(Arc arc) const noexcept {
  const std::uint64_t position = position_of(arc);
  const format::Code code = code_at(position);
  const std::uint64_t read = (arc >> kPhraseShift) + 1;
  if (read <= phrase_of({position, window_at(position), code}).size())
    return (read << kPhraseShift) | (position << 1U);
  return ((position + code.size()) << 1U) | code.is_final();
}

template <bool kHasRanks>
bool CompactLayout::accepts(std::string_view word) const noexcept {
  State state = root();
  while (!word.empty()) {
    const Found arc = find<kHasRanks>(state >> 1U, static_cast<std::uint8_t>(word.front()));
    if (arc.position == 0) [[unlikely]]
      return false;
    word.remove_prefix(1);
    if (arc.code.mode() != format::Mode::kPhrase) {
      state = target_of(arc);
      continue;
    }
    const std::string_view phrase = phrase_of(arc);
    if (!word.starts_with(phrase)) return false;
    word.remove_prefix(phrase.size());
    state = ((arc.position + arc.code.size()) << 1U) | arc.code.is_final();
  }
  return is_final(state);
}

bool CompactLayout::contains(std::string_view word) const noexcept {
  return has_ranks() ? accepts<true>(word) : accepts<false>(word);
}

std::uint64_t CompactLayout::rank(Arc arc) const noexcept {
  const unsigned tag = (arc >> 1U) & 15U;
  if (tag == 0) return arc & 1U;
  const unsigned bits = format::rank_bits(tag - 1);
  const unsigned low = std::min(bits, 32U);
  const std::uint64_t start = position_of(arc) - bits;
  const std::uint64_t high = low_bits(window_at(start + low), bits - low);
  return (arc & 1U) + 1 + low_bits(window_at(start), low) + (high << low);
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
