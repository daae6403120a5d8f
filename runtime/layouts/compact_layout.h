#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "runtime/internal/compact_format.h"
#include "runtime/internal/container.h"
#include "runtime/internal/layout.h"

namespace minlex {

// Stores the automaton as a stream of bits. A state is the list of its arcs by increasing label.
// Each arc is a prefix code, which gives its label and flags, and a number, which gives its target.
// A lookup scans a state's arcs, unless a shortcut already has the target or the state has an index
// to skip ahead with. The design follows Daciuk and Weiss, "Smaller representation of finite state
// automata" (2011), with codes fitted to each dictionary.
//
// From its high bits to its low bits:
// - A State holds the bit position of its arcs and its accepting bit. Position 0 has no arcs.
// - An Arc holds the position of its code, a rank tag, and its source's accepting bit. The rank tag
//   is 1 plus the size class of the rank stored before the code, or 0 if there is no rank.
//
// A phrase is a string of labels that one arc stands for. Inside a phrase, a State or an Arc has
// the position of that arc's code, and its top byte counts the bytes that have been read.
//
// If the file hides readings, the arcs on NUL are left out, and a state that has one accepts.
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
  bool is_final(State state) const noexcept {
    if (hides_readings_) [[unlikely]]
      return leads_to_readings(first_stored_arc(state));
    return has_final_bit(state);
  }
  static std::uint64_t key(State state) noexcept { return state; }
  static std::uint64_t slot(State state) noexcept {
    return is_in_phrase(state) ? kNoSlot : state >> 1U;
  }
  std::uint64_t slot_limit() const noexcept { return last_position_ + 1; }

  [[gnu::always_inline]] Arc find_arc(State state, std::uint8_t wanted) const noexcept {
    if (wanted == 0 && hides_readings_) [[unlikely]]
      return kNoArc;
    if (is_in_phrase(state)) [[unlikely]]
      return label(arc_in_phrase(state)) == wanted ? arc_in_phrase(state) : kNoArc;
    DecodedArc at{state >> 1U};
    const bool is_found = has_ranks() ? find<true>(at, wanted) : find<false>(at, wanted);
    return is_found ? make_arc(at.position, at.rank_tag, state) : kNoArc;
  }
  Arc first_arc(State state) const {
    const Arc arc = first_stored_arc(state);
    if (hides_readings_) [[unlikely]]
      return leads_to_readings(arc) ? next_arc(arc) : arc;
    return arc;
  }
  Arc next_arc(Arc arc) const {
    const format::Code code = code_at(position_of(arc));
    if (code.is_last() || is_in_phrase(arc)) return kNoArc;
    std::uint64_t position = position_of(arc) + code.size();
    const unsigned rank_tag = has_ranks() && is_inside(position) ? skip_rank(position) : 0;
    // Requiring labels to increase limits a state to 256 arcs, even in a damaged file.
    if (!is_inside(position) || code_at(position).label() <= code.label()) [[unlikely]]
      damaged("a state's arcs are out of order");
    return make_arc(position, rank_tag, arc);
  }
  std::uint8_t label(Arc arc) const noexcept {
    return is_in_phrase(arc) ? label_in_phrase(arc) : code_at(position_of(arc)).label();
  }
  [[gnu::always_inline]] State target(Arc arc) const noexcept {
    DecodedArc at{};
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

  // A lookup reads the same bits as a listing unless it uses a shortcut or an index, so these two
  // check the shortcuts and the indexes respectively.
  void verify_encoding(std::uint64_t transitions) const;
  void verify_state(State state) const;

 private:
  static constexpr unsigned kArcShift = 5;
  static constexpr unsigned kPhraseShift = 56;
  static constexpr std::uint64_t kOutsidePhrase = (std::uint64_t{1} << kPhraseShift) - 1;

  // The arc that is being decoded. To keep it in registers, never copy it or pass it to a function
  // that is not inlined.
  struct DecodedArc {
    std::uint64_t end() const noexcept { return position + code.size(); }
    std::uint64_t number() const noexcept {
      return (low_bits(window, code.size()) >> code.code_bits()) + code.least();
    }

    std::uint64_t position = 0;
    std::uint64_t window = 0;  // The stream's bits from `position` on.
    format::Code code{};
    unsigned rank_tag = 0;
  };

  static bool has_final_bit(State state) noexcept { return (state & 1U) != 0; }
  bool leads_to_readings(Arc arc) const noexcept { return arc != kNoArc && label(arc) == 0; }
  Arc first_stored_arc(State state) const noexcept {
    if (is_in_phrase(state)) [[unlikely]]
      return arc_in_phrase(state);
    std::uint64_t position = state >> 1U;
    if (!is_inside(position)) return kNoArc;
    const format::Code code = code_at(position);
    if (code.mode() == format::Mode::kIndex) position += index_size(code);
    return is_inside(position) ? make_arc(position, 0, state) : kNoArc;
  }

  static std::uint64_t low_bits(std::uint64_t value, unsigned count) noexcept {
    assert(count < 64);
    return value & ((std::uint64_t{1} << count) - 1);
  }
  static std::uint64_t window_at(const std::byte* bits, std::uint64_t position) noexcept {
    return detail::load<std::uint64_t>(bits + (position / 8)) >> (position % 8);
  }
  // Returns whether the stream may be read at `position`. The position of every Arc passes this
  // test, and position 0 does not.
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

  // Advances `position` past the rank that is stored there, and returns the rank tag.
  unsigned skip_rank(std::uint64_t& position) const noexcept {
    const auto rank_class =
        static_cast<unsigned>(low_bits(window_at(position), format::kRankClassBits));
    position += format::kRankClassBits + format::rank_bits(rank_class);
    return rank_class + 1;
  }

  static std::uint64_t index_size(format::Code index) noexcept {
    return index.size() + ((format::kBuckets >> index.index_shift()) * index.index_entry_bits());
  }
  // Returns the distance from the index's end to the first arc that can have `label`. The whole
  // index must lie inside the stream.
  std::uint64_t index_offset(std::uint64_t position, format::Code index,
                             std::uint8_t label) const noexcept {
    assert(index.mode() == format::Mode::kIndex);
    const unsigned bucket = entry_of(label).first_phrase_and_bucket % format::kBuckets;
    const unsigned before = (bucket >> index.index_shift()) * index.index_entry_bits();
    return low_bits(window_at(position + index.size() + before), index.index_entry_bits());
  }

  [[gnu::always_inline]] void read(DecodedArc& at, std::uint64_t position) const noexcept {
    at.position = position;
    at.window = window_at(position);
    at.code = code_of(at.window);
  }
  // Decodes the arc at `position`, after its rank if `has_rank`. Returns false if the arc lies
  // outside the stream.
  [[gnu::always_inline]] bool move_to(DecodedArc& at, std::uint64_t position,
                                      bool has_rank) const noexcept {
    if (has_rank && is_inside(position)) at.rank_tag = skip_rank(position);
    if (!is_inside(position)) [[unlikely]]
      return false;
    read(at, position);
    return true;
  }

  // Moves `at` from a state's position to the state's arc on `wanted`. Returns false if there is no
  // such arc.
  template <bool kHasRanks>
  [[gnu::always_inline]] bool find(DecodedArc& at, std::uint8_t wanted) const noexcept {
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
  // Returns the only arc of a state that lies inside a phrase.
  static Arc arc_in_phrase(State state) noexcept {
    return (state & ~kOutsidePhrase) | ((state & kOutsidePhrase) << (kArcShift - 1));
  }
  // Returns the bytes of a phrase that follow its label. A damaged phrase is empty.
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
  bool hides_readings_;
};

}  // namespace minlex
