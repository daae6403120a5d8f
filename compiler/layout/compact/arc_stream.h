#pragma once

#include <cstdint>
#include <vector>

#include "base/system/internal/job_memory.h"
#include "compiler/dawg/word_counts.h"
#include "compiler/layout/compact/code_book.h"
#include "compiler/layout/compact/indexes.h"
#include "compiler/layout/compact/phrases.h"
#include "compiler/layout/compact/target_lists.h"
#include "compiler/layout/file_image.h"

namespace minlex::compact {

// ORs `value` in at bit `position`, where the bits must still be zero. The 8 bytes from that
// position on must be writable.
inline void put_bits(std::byte* bits, std::uint64_t position, std::uint64_t value) {
  std::byte* const at = bits + (position / 8);
  store_element(at, 0, detail::load<std::uint64_t>(at) | (value << (position % 8)));
}

// Encodes the arcs of all states as a stream of bits. The states lie in reverse canonical order, so
// arcs point forward and most states closely follow a parent. The stream is emitted backwards from
// its end, so the distance to an arc's target is known by the time the arc is reached.
//
// The codes and the target lists depend on the distances, and also change them. So the constructor
// makes trial passes that only measure: two or four to choose the lists and the codes, and then
// more until every number has a code. write() repeats the last pass and stores the bits. Each pass
// is linear in the number of arcs.
class ArcStream {
 public:
  // `words` holds the number of words that each state accepts, or is empty if the file has no
  // ranks. All arguments must outlive this object.
  ArcStream(const detail::StateTable& states, const WordCounts& words,
            const std::vector<std::uint8_t>& in_degrees, const Indexes& indexes,
            const Phrases& phrases, bool is_quick);

  std::uint64_t bits() const noexcept { return bits_; }
  unsigned target_bits() const noexcept { return width_of(bits_) + 1; }
  // Returns the state as the format stores a target: twice its position, plus 1 if it accepts.
  std::uint64_t target_of(StateId state) const;
  const CodeBook& codes() const noexcept { return codes_; }
  const TargetLists& lists() const noexcept { return lists_; }

  // Fills the file's Arcs section, which must have room for bits() and its padding.
  void write(FileImage& file);

 private:
  void emit_states();
  void emit_state(StateId state);
  void emit_arc(StateId source, const Transition& arc, bool is_last);
  void emit_rank(std::uint64_t rank);
  void emit_index(unsigned shift, std::span<const Transition> arcs);
  void emit_code(format::Code kind, std::uint64_t number);
  void emit_bits(std::uint64_t value, unsigned count);
  unsigned size_of(format::Code kind, std::uint64_t number) const;

  const detail::StateTable& states_;
  const WordCounts& words_;
  const Indexes& indexes_;
  const Phrases& phrases_;
  TargetLists lists_;
  // By state. Every pass asks these of each target, and they fit the cache better than the table.
  std::vector<bool> is_final_;
  std::vector<bool> has_no_arcs_;
  CodeBook codes_;
  bool are_lists_settled_ = false;
  bool lacked_code_ = false;

  std::uint64_t bits_ = 0;  // The length of the stream, as the last complete pass measured it.
  // These three count bits from the end of the stream.
  std::uint64_t emitted_ = 0;
  JobVector<std::uint64_t> state_starts_;
  // For the arcs of the current state.
  std::vector<std::uint64_t> arc_starts_ = std::vector<std::uint64_t>(256);
  FileImage* file_ = nullptr;
  std::byte* out_ = nullptr;  // Null during the trial passes.
};

}  // namespace minlex::compact
