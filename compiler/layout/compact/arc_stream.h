#pragma once

#include <cstdint>
#include <vector>

#include "compiler/layout/compact/code_book.h"
#include "compiler/layout/compact/indexes.h"
#include "compiler/layout/compact/phrases.h"
#include "compiler/layout/compact/target_lists.h"
#include "compiler/layout/file_image.h"

namespace minlex::compact {

// Sets bits that are still zero. At least 8 bytes from there on must be writable.
inline void put_bits(std::byte* bits, std::uint64_t position, std::uint64_t value) {
  std::byte* const at = bits + (position / 8);
  store(at, 0, detail::load<std::uint64_t>(at) | (value << (position % 8)));
}

// The states' arcs as bits, in reverse canonical order, so that arcs point forward and most states
// follow a parent closely. The stream is laid from its end, where every distance is known already.
// Codes and lists depend on the distances and change them, so it is measured until they settle.
class ArcStream {
 public:
  // `words` is by state with ranks, and else empty. The arguments must outlive this.
  ArcStream(const detail::StateTable& states, const std::vector<std::uint64_t>& words,
            const std::vector<std::uint8_t>& ways_in, const Indexes& indexes,
            const Phrases& phrases);

  std::uint64_t bits() const noexcept { return bits_; }
  unsigned target_bits() const noexcept { return width_of(bits_) + 1; }
  // As the format has it: its position, above its accepting bit.
  std::uint64_t target_of(StateId state) const;
  const CodeBook& codes() const noexcept { return codes_; }
  const TargetLists& lists() const noexcept { return lists_; }

  void write(FileImage& file);

 private:
  void lay_states();
  void lay_state(StateId state);
  void lay_arc(StateId source, const Transition& arc, bool is_last);
  void lay_rank(std::uint64_t rank);
  void lay_index(unsigned shift, std::span<const Transition> arcs);
  void lay_code(format::Code kind, std::uint64_t number);
  void lay_bits(std::uint64_t value, unsigned count);
  unsigned size_of(format::Code kind, std::uint64_t number) const;

  const detail::StateTable& states_;
  const std::vector<std::uint64_t>& words_;
  const Indexes& indexes_;
  const Phrases& phrases_;
  TargetLists lists_;
  CodeBook codes_;
  bool are_lists_settled_ = false;
  bool lacked_code_ = false;

  std::uint64_t bits_ = 0;  // Of the last whole pass.
  // These count from the stream's end.
  std::uint64_t laid_ = 0;
  std::vector<std::uint64_t> state_starts_;
  std::vector<std::uint64_t> arc_starts_ = std::vector<std::uint64_t>(256);  // Of one state.
  FileImage* file_ = nullptr;
  std::byte* out_ = nullptr;
};

}  // namespace minlex::compact
