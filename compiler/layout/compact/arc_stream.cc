#include "compiler/layout/compact/arc_stream.h"

#include <algorithm>
#include <cassert>

namespace minlex::compact {

using format::Code;
using format::Mode;

ArcStream::ArcStream(const detail::StateTable& states, const WordCounts& words,
                     const std::vector<std::uint8_t>& in_degrees, const Indexes& indexes,
                     const Phrases& phrases, bool is_quick)
    : states_(states),
      words_(words),
      indexes_(indexes),
      phrases_(phrases),
      lists_(in_degrees, is_quick ? 48 : 3),
      is_final_(states.size()),
      has_no_arcs_(states.size()),
      state_starts_(states.size()) {
  for (StateId state = 0; state < states.size(); ++state) {
    const StoredState view = states.view(state);
    is_final_[state] = view.is_final;
    has_no_arcs_[state] = view.transitions.empty();
  }
  const int passes = is_quick ? 2 : 4;
  for (int pass = 0; pass < passes; ++pass) {
    emit_states();
    if (pass + 1 < passes) lists_.revise(target_bits());
    if (pass != 0) codes_.fit();
    if (pass + 1 < passes) codes_.forget_counts();
  }
  // From here on the counts only grow, so a number that once had a code always has one.
  are_lists_settled_ = true;
  for (emit_states(); lacked_code_; emit_states()) codes_.fit();
}

std::uint64_t ArcStream::target_of(StateId state) const {
  const StoredState view = states_.view(state);
  return (view.transitions.empty() ? 0 : (bits_ - state_starts_[state]) << 1U) |
         (view.is_final ? 1 : 0);
}

void ArcStream::write(FileImage& file) {
  file_ = &file;
  out_ = file.section(format::kArcsSection);
  assert(out_ != nullptr && !lacked_code_);
  emit_states();
}

void ArcStream::emit_states() {
  emitted_ = 0;
  lacked_code_ = false;
  for (StateId state = 0; state < states_.size(); ++state) {
    if (!phrases_.hides(state)) emit_state(state);
    state_starts_[state] = emitted_;
  }
  bits_ = emitted_ + 1;  // Position 0 is for the state with no arcs.
}

void ArcStream::emit_state(StateId state) {
  const StoredState view = states_.view(state);
  const auto arcs = view.transitions;
  std::uint64_t rank = words_.empty() ? 0 : words_[state] - (view.is_final ? 1 : 0);
  for (std::size_t i = arcs.size(); i-- > 0;) {
    emit_arc(state, arcs[i], i + 1 == arcs.size());
    if (!words_.empty() && i != 0) emit_rank((rank -= words_[arcs[i].target]) - 1);
    arc_starts_[i] = emitted_;
  }
  if (indexes_.shifts[state] != Indexes::kNoIndex)
    emit_index(indexes_.shifts[state], view.as_view().transitions);
  if (file_ != nullptr) file_->touched(4 * arcs.size());
}

void ArcStream::emit_arc(StateId source, const Transition& arc, bool is_last) {
  if (const Phrases::Phrase* phrase = is_last ? phrases_.starting_at(source) : nullptr) {
    const bool is_final = is_final_[source - phrase->size];
    return emit_code(Code::make(Mode::kPhrase, arc.label, true, is_final), phrase->place);
  }
  const Code by_distance = Code::make(Mode::kDistance, arc.label, is_last, is_final_[arc.target]);
  const std::uint64_t distance = emitted_ - state_starts_[arc.target];
  // A distance cannot point backwards, as an arc that closes a cycle does, nor to the state with no
  // arcs, which is not in the stream.
  const bool needs_list = arc.target >= source || has_no_arcs_[arc.target];
  TargetLists::Entry* const entry = lists_.find(arc, needs_list);
  if (entry == nullptr) return emit_code(by_distance, distance);

  const Code by_list = Code::make(Mode::kListed, arc.label, is_last, false);
  const bool is_listed = entry->place != TargetLists::kUnlisted;
  const std::size_t listed = lists_.of(arc.label).size();
  const std::uint64_t next_place = listed == 0 ? 255 : listed;
  const std::uint64_t place = is_listed ? entry->place : next_place;
  const unsigned list_size = size_of(by_list, place);
  const unsigned distance_size = needs_list ? 1000 : size_of(by_distance, distance);
  if (list_size < distance_size) {
    ++entry->uses;
    entry->saved_bits = std::min(entry->saved_bits + distance_size - list_size, 1U << 30U);
  }
  if (needs_list || (is_listed && list_size < distance_size)) return emit_code(by_list, place);
  emit_code(by_distance, distance);
}

// Returns the bits that an arc would take. The size of a number that has no code is estimated. Once
// the lists are settled, the estimate is so high that the arc's other encoding wins.
unsigned ArcStream::size_of(Code kind, std::uint64_t number) const {
  if (const CodeBook::Symbol* symbol = codes_.find(kind, number)) return symbol->code.size();
  return (are_lists_settled_ ? 100 : 8) + width_of(number);
}

void ArcStream::emit_code(Code kind, std::uint64_t number) {
  codes_.count(kind, number);
  if (const CodeBook::Symbol* symbol = codes_.find(kind, number))
    return emit_bits(symbol->bits_for(number), symbol->code.size());
  lacked_code_ = true;
  emitted_ += 8 + width_of(number);
}

void ArcStream::emit_rank(std::uint64_t rank) {
  unsigned rank_class = 0;
  while (format::rank_bits(rank_class) < width_of(rank)) ++rank_class;
  const unsigned low = std::min(format::rank_bits(rank_class), 32U);
  emit_bits(rank >> 32U, format::rank_bits(rank_class) - low);
  emit_bits(rank & UINT32_MAX, low);
  emit_bits(rank_class, format::kRankClassBits);
}

// Each entry of an index points to the first arc whose bucket is not below the entry's own, or to
// the last arc if there is no such arc.
void ArcStream::emit_index(unsigned shift, std::span<const Transition> arcs) {
  assert(!arcs.empty());
  std::size_t arc = arcs.size() - 1;
  const unsigned entry_bits = width_of(arc_starts_[0] - arc_starts_[arc]);
  for (unsigned entry = format::kBuckets >> shift; entry-- > 0;) {
    while (arc != 0 && unsigned{indexes_.buckets[arcs[arc - 1].label]} >> shift >= entry) --arc;
    emit_bits(arc_starts_[0] - arc_starts_[arc], entry_bits);
  }
  emit_code(Code::make_index(shift, entry_bits), 0);
}

void ArcStream::emit_bits(std::uint64_t value, unsigned count) {
  emitted_ += count;
  assert(out_ == nullptr || emitted_ < bits_);
  if (out_ != nullptr) put_bits(out_, bits_ - emitted_, value);
}

}  // namespace minlex::compact
