#pragma once

#include <algorithm>
#include <cstring>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "minlex/dictionary.h"
#include "runtime/layouts/chained_layout.h"

namespace minlex {

// Lists the words of a finite double array, with or without tails. It gives what a Traversal with
// AnyWord does, but reads the units directly, takes a tail as one step, and prefetches each branch
// that it will come back to.
template <Layout L>
class ArrayListing final : public detail::WordSource {
 public:
  // Lists the words that start with `prefix` and do not sort before `from`.
  ArrayListing(const Dictionary& dictionary, const L& layout, std::string_view prefix,
               std::string_view from)
      : dictionary_(dictionary),
        layout_(layout),
        last_index_(double_array().size() - 1),
        words_left_(dictionary.size()) {
    from = std::max(from, prefix);
    make_room(std::min(from.size(), kMaxWordBytes) + 32);
    *top_ = {kEnd, 0};
    if (from.starts_with(prefix)) seek(from, prefix.size());
  }
  ArrayListing(const ArrayListing&) = delete;
  ArrayListing& operator=(const ArrayListing&) = delete;
  ~ArrayListing() override = default;

  std::string_view next() override {
    const auto& array = double_array();
    Branch* top = top_;
    for (auto [index, depth] = *top;;) {
      // The subtraction also catches kNoArc.
      if (index - 1 >= last_index_ || depth >= deepest_) [[unlikely]] {
        *(top_ = top) = {index, depth};
        if (index == kEnd) return {};
        if (index == kSoughtWord) {
          --top_;
          return take_word(depth);
        }
        deepen();
        top = top_;
      }
      const std::uint64_t unit = unit_with_tail(array, index);
      const format::GuideEntry guide = array.guide(index);
      if (guide.sibling_gap != 0) {
        const Arc sibling = index + guide.sibling_gap;
        // Requiring labels to increase limits a state to 256 arcs, even in a damaged file.
        if (sibling > last_index_ || array.label(sibling) <= static_cast<std::uint8_t>(unit))
            [[unlikely]]
          fail_at(top, {index, depth});
        *top++ = {sibling, depth};
        array.prefetch_first_arc(sibling);
      }
      char* const word = word_.data();
      word[depth++] = static_cast<char>(unit);
      std::uint64_t base = unit >> detail::kBaseShift;
      if constexpr (kHasTails) {
        std::memcpy(word + depth, array.units().tail_of(unit), format::kTailMargin);
        depth += ChainedUnits::tail_size(unit);
        base %= format::kMaxChainedUnits;
      }
      index = base + guide.first_label;
      if (((unit >> detail::kFinalShift) & 1U) == 0) continue;
      *top = {index, depth};
      top_ = index == kNoArc ? top - 1 : top;
      return take_word(depth);
    }
  }

 private:
  static constexpr bool kHasTails = std::is_same_v<L, ChainedLayout>;

  // An arc still to be taken, with the length of the path before it.
  struct Branch {
    Arc arc;
    std::size_t depth;
  };
  // Two kinds of branch are not arcs. One ends the listing, and the other stands for the word that
  // seek() has arrived at.
  static constexpr Arc kEnd = UINT64_MAX;
  static constexpr Arc kSoughtWord = UINT64_MAX - 1;

  const auto& double_array() const noexcept {
    if constexpr (kHasTails) {
      return layout_.double_array();
    } else {
      return layout_;
    }
  }

  static std::uint64_t unit_with_tail(const auto& array, std::uint64_t index) noexcept {
    if constexpr (kHasTails) {
      return array.units().with_tail(index);
    } else {
      return array.units()[index];
    }
  }

  // Follows `from` as far as possible. At each depth from `floor` on, saves the first arc with a
  // larger label.
  void seek(std::string_view from, std::size_t floor) {
    State state = layout_.root();
    for (std::size_t depth = 0; depth < from.size(); ++depth) {
      if (depth == kMaxWordBytes) return;
      const auto label = static_cast<std::uint8_t>(from[depth]);
      Arc larger = depth >= floor ? layout_.first_arc(state) : kNoArc;
      while (larger != kNoArc && layout_.label(larger) <= label) larger = layout_.next_arc(larger);
      if (larger != kNoArc && is_in_tail(state)) return save_all_from(state, depth);
      if (larger != kNoArc) *++top_ = {larger, depth};
      const Arc arc = layout_.find_arc(state, label);
      if (arc == kNoArc) return;
      state = layout_.target(arc);
      word_[depth] = from[depth];
    }
    save_all_from(state, from.size());
  }

  bool is_in_tail(State state) const noexcept {
    return kHasTails && layout_.slot(state) == kNoSlot;
  }

  // Saves the words at and below `state`. A branch cannot start inside a tail, so the rest of one
  // is read now.
  void save_all_from(State state, std::size_t depth) {
    for (; is_in_tail(state); ++depth) {
      const Arc arc = layout_.first_arc(state);
      word_[depth] = static_cast<char>(layout_.label(arc));
      state = layout_.target(arc);
    }
    if (const Arc arc = layout_.first_arc(state); arc != kNoArc) *++top_ = {arc, depth};
    if (layout_.is_final(state)) *++top_ = {kSoughtWord, depth};
  }

  std::string_view take_word(std::size_t size) {
    if (words_left_ == 0) [[unlikely]]
      layout_.damaged("more words than the header states");
    --words_left_;
    return {word_.data(), size};
  }

  // The branch is kept, so that a further call fails in the same way.
  [[noreturn, gnu::noinline]] void fail_at(Branch* top, Branch branch) {
    *(top_ = top) = branch;
    layout_.damaged("the guide names a wrong next arc");
  }

  // Makes room to take the top branch, or throws if it is faulty.
  [[gnu::noinline]] void deepen() {
    // If dead ends were allowed, a crafted file could hide exponentially many paths between two
    // words.
    if (top_->arc == kNoArc) layout_.damaged("a path leads to no word");
    if (top_->arc > last_index_) layout_.damaged("an arc lies outside the file");
    if (top_->depth >= kMaxWordBytes) layout_.damaged("a cycle, or a word over the length limit");
    make_room(2 * top_->depth);
  }

  // A path has at most one pending branch at each depth.
  void make_room(std::size_t depth) {
    const std::ptrdiff_t pending = top_ - branches_.data();
    deepest_ = std::min(depth, kMaxWordBytes);
    word_.resize(deepest_ + 1 + format::kTailMargin);
    branches_.resize(deepest_ + 3);
    top_ = branches_.data() + pending;
  }

  Dictionary dictionary_;  // Keeps the file open.
  L layout_;
  std::uint64_t last_index_;
  std::uint64_t words_left_;
  std::string word_;
  std::size_t deepest_ = 0;       // There is room for an arc at any smaller depth.
  std::vector<Branch> branches_;  // A stack, whose top is the next to be taken.
  Branch* top_ = branches_.data();
};

}  // namespace minlex
