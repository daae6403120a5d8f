#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "minlex/budget.h"
#include "runtime/layouts/all_layouts.h"

namespace minlex {

// Presents the words of a linked file (see runtime/internal/links.h) as their trie. A state of the
// trie stands for a set of the file's states, which no 64 bits could list. So a handle names the
// state's text instead, as the first so many letters of the path with some id, and each step spells
// that text and follows it along all links again. That needs no memory and no lock, and is about a
// hundred times slower than a step in a stored layout.
//
// From its high bits to its low bits, a State holds that id, the length of the text, the accepting
// bit and the last byte. An Arc is the State that it leads to.
class LinkedLayout {
 public:
  static constexpr bool kHasDenseKeys = false;
  static constexpr bool kHasDenseSlots = false;

  // `file` must outlive the layout.
  explicit LinkedLayout(const Container& file);

  const StoredLayout& paths() const noexcept { return paths_; }
  // Returns a copy whose first_arc() and next_arc() spend their walks from `work`, unless it is
  // null.
  LinkedLayout charging(Budget* work) const noexcept {
    LinkedLayout copy = *this;
    copy.work_ = work;
    return copy;
  }

  bool contains(std::string_view word) const noexcept;
  void contains_many(std::span<const std::string_view> words, bool* found) const noexcept {
    for (const std::string_view word : words) *found++ = contains(word);
  }

  State root() const noexcept { return root_; }
  static bool is_final(State state) noexcept { return (state & kFinalBit) != 0; }
  static std::uint64_t key(State state) noexcept { return state; }
  static std::uint64_t slot(State /*state*/) noexcept { return kNoSlot; }
  static std::uint64_t slot_limit() noexcept { return 0; }

  Arc find_arc(State state, std::uint8_t wanted) const noexcept;
  Arc first_arc(State state) const { return least_arc(state, length_of(state), 0); }
  Arc next_arc(Arc arc) const { return least_arc(arc, length_of(arc) - 1, label(arc) + 1U); }
  static std::uint8_t label(Arc arc) noexcept { return static_cast<std::uint8_t>(arc); }
  static State target(Arc arc) noexcept { return arc; }

  static bool has_ranks() noexcept { return false; }
  static std::uint64_t rank(Arc /*arc*/) noexcept { return 0; }

  static bool is_finite() noexcept { return true; }
  [[noreturn]] void damaged(const char* fault) const { file_->damaged(fault); }

  // It is the paths that are verified.
  static void verify_encoding(std::uint64_t /*transitions*/) noexcept {}
  static void verify_state(State /*state*/) noexcept {}

  static constexpr std::uint64_t kFinalBit = 1U << 8U;
  static constexpr unsigned kLengthShift = 9;
  static constexpr unsigned kIdShift = 20;
  static constexpr std::size_t kLongestWord = (1U << (kIdShift - kLengthShift)) - 1;

 private:
  static std::size_t length_of(State state) noexcept {
    return (state >> kLengthShift) & kLongestWord;
  }
  // Returns the first arc with a label from `least` on, after `length` bytes of the state's text.
  Arc least_arc(State state, std::size_t length, unsigned least) const;

  const Container* file_;
  StoredLayout paths_;
  State root_;
  Budget* work_ = nullptr;
};

}  // namespace minlex
