#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "base/internal/utf8.h"
#include "minlex/graph.h"
#include "minlex/speller.h"
#include "runtime/spelling/suggest/typed_word.h"

namespace minlex::spelling {

// The paths of an EditSearch, as a tree in an array. Each is its parent and one more step.
class EditPaths {
 public:
  // A step is a letter that was meant in place of the typed one, or one of these.
  static constexpr std::uint32_t kNoText = 0x110000;
  static constexpr std::uint32_t kTypedLetter = kNoText + 1;
  static constexpr std::uint32_t kFirstEdit = kNoText + 2;   // Plus the number of a listed edit.
  static constexpr std::uint32_t kMissingLetter = 0x200000;  // Plus the letter.
  static_assert(kFirstEdit + TypedWord::kNoEdit < kMissingLetter);

  // The most paths that a Tag can tell apart as parents.
  static constexpr std::size_t kMostParents = std::size_t{1} << 20U;

  // From its low end, a tag holds a path's cost, its place in the typed word, its last step and its
  // parent. It is one integer so that a child's tag is a sum of parts that are known beforehand.
  using Tag = std::uint64_t;
  static constexpr Tag tag_of(std::size_t parent, std::uint32_t step, std::uint32_t place,
                              int cost) noexcept {
    return (Tag{parent} << 44U) + (Tag{step} << 22U) + (Tag{place} << 13U) + static_cast<Tag>(cost);
  }

  struct Path {
    int cost() const noexcept { return static_cast<int>(tag % (1U << 13U)); }
    std::uint32_t place() const noexcept {
      return static_cast<std::uint32_t>((tag >> 13U) % (1U << 9U));
    }
    std::uint32_t step() const noexcept {
      return static_cast<std::uint32_t>((tag >> 22U) % (1U << 22U));
    }
    std::size_t parent() const noexcept { return tag >> 44U; }
    // Returns the tag of a child at the same place and cost, given this path's own index.
    Tag tag_of_child(std::size_t index, std::uint32_t step) const noexcept {
      return (tag % (1U << 22U)) + tag_of(index, step, 0, 0);
    }

    State state;
    Tag tag;
  };
  static_assert(kMaxSpelledBytes + 1 < 1U << 9U && kMostCost < 1 << 13U);

  // Leaves only the empty path.
  void start(State root) {
    size_ = 0;
    *room_for(1) = {root, tag_of(0, kNoText, 0, 0)};
    size_ = 1;
  }

  const Path* data() const noexcept { return paths_.get(); }
  std::size_t size() const noexcept { return size_; }
  const Path& operator[](std::size_t index) const noexcept { return paths_[index]; }

  // Returns the end of the paths, after which `count` and one more may be written. Earlier
  // references become invalid. end_at() says how many of them to keep.
  Path* room_for(std::size_t count) {
    if (size_ + count >= capacity_) [[unlikely]]
      grow(size_ + count);
    return paths_.get() + size_;
  }
  void end_at(const Path* end) noexcept { size_ = static_cast<std::size_t>(end - paths_.get()); }

  // Returns the text that a path spells, which is valid until the next call, unless it is too long.
  std::optional<std::string_view> text_of(std::size_t index, const TypedWord& typed) {
    char* const end = text_.data() + text_.size();
    char* start = end;
    for (; index != 0; index = paths_[index].parent()) {
      const Path& path = paths_[index];
      std::array<char, 4> letter{};
      std::string_view bytes;
      const std::uint32_t step = path.step() % kMissingLetter;
      if (step < kNoText) bytes = {letter.data(), write_utf8(step, letter.data())};
      if (step == kTypedLetter) bytes = typed.place(path.place() - 1).bytes;
      if (step >= kFirstEdit) bytes = typed.text(typed.edit(step - kFirstEdit));
      if (std::ssize(bytes) > start - text_.data()) return std::nullopt;
      start = std::ranges::copy_backward(bytes, start).out;
    }
    return std::string_view(start, end);
  }

 private:
  [[gnu::noinline]] void grow(std::size_t size) {
    capacity_ = std::max<std::size_t>(2 * size, 4096);
    auto larger = std::make_unique_for_overwrite<Path[]>(capacity_);  // NOLINT(*-avoid-c-arrays)
    std::copy_n(paths_.get(), size_, larger.get());
    paths_ = std::move(larger);
  }

  // NOLINTNEXTLINE(*-avoid-c-arrays): unlike a vector's, its room is not cleared.
  std::unique_ptr<Path[]> paths_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
  std::array<char, 2 * kMaxSpelledBytes> text_{};
};

}  // namespace minlex::spelling
