#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "runtime/internal/compact_format.h"
#include "runtime/internal/container.h"
#include "runtime/internal/layout.h"

namespace minlex {

// A stream of bits in which each arc is a prefix code and a number. After Daciuk and Weiss,
// "Smaller representation of finite state automata" (2011), with codes fitted to the dictionary.
//
// A State is the position of its arcs above its accepting bit; position 0 has no arcs. An Arc is
// the position of its code, then the class of the rank before that plus one, then its source's
// accepting bit. Inside a phrase, both have the phrase's code as their position, and in their top
// byte how many of its bytes are read.
class CompactLayout {
 public:
  static constexpr bool kHasDenseKeys = false;
  static constexpr bool kHasDenseSlots = false;

  // `file` must outlive the layout.
  explicit CompactLayout(const Container& file);

  bool contains(std::string_view word) const noexcept;
  void contains_many(std::span<const std::string_view> words, bool* found) const noexcept {
    for (const std::string_view word : words) *found++ = contains(word);
  }

  State root() const noexcept { return header_.root; }
  static bool is_final(State state) noexcept { return (state & 1U) != 0; }
  static std::uint64_t key(State state) noexcept { return state; }
  static std::uint64_t slot(State state) noexcept {
    return is_in_phrase(state) ? kNoSlot : state >> 1U;
  }
  std::uint64_t slot_limit() const noexcept { return last_position_ + 1; }

  [[gnu::always_inline]] Arc find_arc(State state, std::uint8_t wanted) const noexcept {
    if (is_in_phrase(state)) [[unlikely]]
      return label(arc_in_phrase(state)) == wanted ? arc_in_phrase(state) : kNoArc;
    Reading at{state >> 1U};
    const bool is_found = has_ranks() ? find<true>(at, wanted) : find<false>(at, wanted);
    return is_found ? make_arc(at.position, at.rank_tag, state) : kNoArc;
  }
  Arc first_arc(State state) const noexcept {
    if (is_in_phrase(state)) [[unlikely]]
      return arc_in_phrase(state);
    std::uint64_t position = state >> 1U;
    if (!is_inside(position)) return kNoArc;
    const format::Code code = code_at(position);
    if (code.mode() == format::Mode::kIndex) position += index_size(code);
    return is_inside(position) ? make_arc(position, 0, state) : kNoArc;
  }
  Arc next_arc(Arc arc) const {
    const format::Code code = code_at(position_of(arc));
    if (code.is_last() || is_in_phrase(arc)) return kNoArc;
    std::uint64_t position = position_of(arc) + code.size();
    const unsigned rank_tag = has_ranks() && is_inside(position) ? skip_rank(position) : 0;
    // Rising labels bound a state's arcs at 256, whatever the file says.
    if (!is_inside(position) || code_at(position).label() <= code.label()) [[unlikely]]
      damaged("a state's arcs are out of order");
    return make_arc(position, rank_tag, arc);
  }
  std::uint8_t label(Arc arc) const noexcept {
    return is_in_phrase(arc) ? label_in_phrase(arc) : code_at(position_of(arc)).label();
  }
  [[gnu::always_inline]] State target(Arc arc) const noexcept {
    Reading at{};
    read(at, position_of(arc));
    if (at.code.mode() == format::Mode::kPhrase) [[unlikely]]
      return target_in_phrase(arc);
    if (at.code.mode() == format::Mode::kListed) return listed_target(at.code.label(), at.number());
    return (((at.end() + at.number()) << 1U) | at.code.is_final()) & kOutsidePhrase;
  }

  bool has_ranks() const noexcept { return header_.has_ranks != 0; }
  std::uint64_t rank(Arc arc) const noexcept;

  bool is_finite() const noexcept { return file_->is_finite(); }
  [[noreturn]] void damaged(const char* fault) const { file_->damaged(fault); }

  // A lookup reads the same bits as a listing, unless a shortcut or an index leads it elsewhere.
  void verify_encoding(std::uint64_t transitions) const;
  void verify_state(State state) const;

 private:
  static constexpr unsigned kArcShift = 5;
  static constexpr unsigned kPhraseShift = 56;
  static constexpr std::uint64_t kOutsidePhrase = (std::uint64_t{1} << kPhraseShift) - 1;

  // It must stay in registers, so it is never copied or passed to a real call.
  struct Reading {
    std::uint64_t end() const noexcept { return position + code.size(); }
    std::uint64_t number() const noexcept {
      return (low_bits(window, code.size()) >> code.code_bits()) + code.least();
    }

    std::uint64_t position = 0;
    std::uint64_t window = 0;
    format::Code code{};
    unsigned rank_tag = 0;
  };

  static std::uint64_t low_bits(std::uint64_t value, unsigned count) noexcept {
    return value & ((std::uint64_t{1} << count) - 1);
  }
  static std::uint64_t window_at(const std::byte* bits, std::uint64_t position) noexcept {
    return detail::load<std::uint64_t>(bits + (position / 8)) >> (position % 8);
  }
  // Only a position that is inside may be read. Every Arc has one.
  bool is_inside(std::uint64_t position) const noexcept { return position - 1 < last_position_; }
  std::uint64_t window_at(std::uint64_t position) const noexcept {
    return window_at(arcs_, position);
  }
  format::Code code_of(std::uint64_t window) const noexcept {
    return detail::load<format::Code>(codes_, window & code_mask_);
  }
  format::Code code_at(std::uint64_t position) const noexcept {
    return code_of(window_at(position));
  }
  format::LabelEntry entry_of(std::uint8_t label) const noexcept {
    return detail::load<format::LabelEntry>(
        labels_, std::min<std::size_t>(std::size_t{label} - header_.lowest_label, last_label_));
  }

  static Arc make_arc(std::uint64_t position, unsigned rank_tag, std::uint64_t source) noexcept {
    return (position << kArcShift) | (rank_tag << 1U) | (source & 1U);
  }
  static std::uint64_t position_of(Arc arc) noexcept { return (arc & kOutsidePhrase) >> kArcShift; }

  // Returns its class plus one.
  unsigned skip_rank(std::uint64_t& position) const noexcept {
    const auto rank_class =
        static_cast<unsigned>(low_bits(window_at(position), format::kRankClassBits));
    position += format::kRankClassBits + format::rank_bits(rank_class);
    return rank_class + 1;
  }

  static std::uint64_t index_size(format::Code index) noexcept {
    return index.size() + ((format::kBuckets >> index.index_shift()) * index.index_entry_bits());
  }
  // From the index's end to the first arc that can have the label. All the index must be inside.
  std::uint64_t index_offset(std::uint64_t position, format::Code index,
                             std::uint8_t label) const noexcept {
    const unsigned bucket = entry_of(label).first_phrase_and_bucket % format::kBuckets;
    const unsigned before = (bucket >> index.index_shift()) * index.index_entry_bits();
    return low_bits(window_at(position + index.size() + before), index.index_entry_bits());
  }

  [[gnu::always_inline]] void read(Reading& at, std::uint64_t position) const noexcept {
    at.position = position;
    at.window = window_at(position);
    at.code = code_of(at.window);
  }
  [[gnu::always_inline]] bool move_to(Reading& at, std::uint64_t position,
                                      bool has_rank) const noexcept {
    if (has_rank && is_inside(position)) at.rank_tag = skip_rank(position);
    if (!is_inside(position)) [[unlikely]]
      return false;
    read(at, position);
    return true;
  }

  // From a state's position to its arc with this label.
  template <bool kHasRanks>
  [[gnu::always_inline]] bool find(Reading& at, std::uint8_t wanted) const noexcept {
    if (!move_to(at, at.position, false)) return false;
    if (at.code.mode() == format::Mode::kIndex) {
      const std::uint64_t first = at.position + index_size(at.code);
      if (!is_inside(first)) [[unlikely]]
        return false;
      const std::uint64_t offset = index_offset(at.position, at.code, wanted);
      if (!move_to(at, first + offset, kHasRanks && offset != 0)) return false;
    }
    for (unsigned left = format::kLabels; at.code.label() != wanted; --left) {
      if (at.code.label() > wanted || at.code.is_last() || left == 0 ||
          !move_to(at, at.end(), kHasRanks)) [[unlikely]]
        return false;
    }
    return true;
  }

  State listed_target(std::uint8_t label, std::uint64_t number) const noexcept {
    const std::uint64_t entry = std::min(entry_of(label).first_target + number, last_target_);
    return low_bits(window_at(targets_, entry * header_.target_bits), header_.target_bits);
  }

  static bool is_in_phrase(std::uint64_t state_or_arc) noexcept {
    return state_or_arc > kOutsidePhrase;
  }
  static Arc arc_in_phrase(State state) noexcept {
    return (state & ~kOutsidePhrase) | ((state & kOutsidePhrase) << (kArcShift - 1));
  }
  // The bytes after the label.
  std::string_view phrase_of(std::uint8_t label, std::uint64_t number) const noexcept;
  std::uint8_t label_in_phrase(Arc arc) const noexcept;
  State target_in_phrase(Arc arc) const noexcept;
  template <bool kHasRanks>
  bool accepts(std::string_view word) const noexcept;

  const Container* file_;
  format::CompactHeader header_{};
  const std::byte* arcs_;
  std::uint64_t last_position_ = 0;
  const std::byte* codes_;
  std::uint64_t code_mask_ = 0;
  const std::byte* labels_ = nullptr;
  std::size_t last_label_ = 0;
  const std::byte* targets_;
  std::uint64_t last_target_ = 0;
  std::span<const std::byte> phrases_;
  std::span<const std::byte> text_;
  Section shortcuts_;
};

}  // namespace minlex
