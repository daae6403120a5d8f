#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "base/internal/utf8.h"
#include "minlex/graph.h"
#include "minlex/speller.h"
#include "runtime/spelling/suggest/typed_word.h"

namespace minlex::spelling {

// A path of an EditSearch. It is its parent, one edit, and then any number of typed bytes.
struct EditPath {
  // An edit is a letter that was meant in place of the typed one, or one of these.
  static constexpr std::uint32_t kNoText = 0x110000;
  static constexpr std::uint32_t kFirstListed = kNoText + 1;  // Plus a listed edit's number.
  static constexpr std::uint32_t kMissingLetter = 0x200000;   // Plus the letter.
  // Added to a missing or an extra letter until a typed byte follows it. The two side by side would
  // only repeat a wrong letter, at more cost.
  static constexpr std::uint32_t kHalfOfWrong = 0x400000;
  static_assert(kFirstListed + TypedWord::kMostEdits < kMissingLetter);

  // From its low end, a tag holds a path's offset in the typed word, its parent, its edit and its
  // cost. It is one integer so that a child's tag is a sum of parts that are known beforehand, and
  // so that tags compare by cost.
  using Tag = std::uint64_t;
  static constexpr Tag kOffsets = 1U << 10U;
  static constexpr Tag kParents = 1U << 18U;
  static constexpr Tag kEdits = 1U << 23U;
  static constexpr Tag kOneCost = kOffsets * kParents * kEdits;
  static_assert(TypedWord::kMostBytes < kOffsets);
  static_assert(kMostCost + TypedWord::kDearest <= UINT64_MAX / kOneCost);

  static constexpr Tag tag_of(std::uint32_t offset, std::size_t parent, std::uint32_t edit,
                              int cost) noexcept {
    return offset + (kOffsets * parent) + (kOffsets * kParents * edit) +
           (kOneCost * static_cast<Tag>(cost));
  }
  // Returns the least tag that costs more than `cost`.
  static constexpr Tag first_above(int cost) noexcept {
    return tag_of(0, 0, 0, std::max(cost + 1, 0));
  }

  std::uint32_t offset() const noexcept { return static_cast<std::uint32_t>(tag % kOffsets); }
  std::size_t parent() const noexcept { return tag / kOffsets % kParents; }
  std::uint32_t edit() const noexcept {
    return static_cast<std::uint32_t>(tag / kOffsets / kParents % kEdits);
  }
  int cost() const noexcept { return static_cast<int>(tag / kOneCost); }

  Tag tag_after_typed_byte() const noexcept { return (tag + 1) & ~tag_of(0, 0, kHalfOfWrong, 0); }
  // These two are for an attempt, whose edit() is the bare number of a listed edit.
  Tag tag_with_edit(std::uint32_t number) const noexcept {
    return tag - tag_of(0, 0, edit(), 0) + tag_of(0, 0, number, 0);
  }
  Tag tag_after(const TypedWord::Edit& listed) const noexcept {
    return tag + tag_of(listed.typed_size, 0,
                        kFirstListed + (listed.is_half_of_wrong ? kHalfOfWrong : 0), listed.cost);
  }

  State state;
  Tag tag;
};

// States with a tag each, for code without branches: it writes an entry first, and then decides
// whether to count it. The columns are separate so that one index addresses both.
// NOLINTNEXTLINE(*-member-init): entries are written before they are read.
struct StateList {
  static constexpr std::size_t kCapacity = 1024;

  // Writes the entry at `end`, and returns the list's new end.
  [[gnu::always_inline]] std::size_t put(std::size_t end, State state, EditPath::Tag tag,
                                         bool is_kept) noexcept {
    assert(end < kCapacity);
    states[end] = state;
    tags[end] = tag;
    return end + (is_kept ? 1 : 0);
  }
  bool has_room_for(std::size_t count) const noexcept { return size + count < kCapacity; }

  std::array<State, kCapacity> states;
  std::array<EditPath::Tag, kCapacity> tags;
  std::size_t size = 0;
};

// The paths of an EditSearch that had room for another edit, in the order in which they branch.
class ParentPaths {
 public:
  // Leaves only the first path, which stands for the parent of the paths without edits.
  void start(EditPath empty) {
    size_ = 0;
    *room_for(1) = empty;
    size_ = 1;
  }

  std::size_t size() const noexcept { return size_; }
  const EditPath& operator[](std::size_t index) const noexcept { return paths_[index]; }

  // Returns the end of the paths, after which `count` may be written. Earlier references become
  // invalid. end_at() says how many of them to keep.
  EditPath* room_for(std::size_t count) {
    if (size_ + count > capacity_) [[unlikely]]
      grow(size_ + count);
    return paths_.get() + size_;
  }
  void end_at(const EditPath* end) noexcept {
    size_ = static_cast<std::size_t>(end - paths_.get());
  }

  // Returns the text that a path spells, which is valid until the next call, unless it is too long.
  std::optional<std::string_view> text_of(EditPath path, const TypedWord& typed) {
    char* const end = text_.data() + text_.size();
    char* start = end;
    for (;; path = paths_[path.parent()]) {
      const std::uint32_t edit = path.edit() % EditPath::kHalfOfWrong;
      std::uint32_t resumed = paths_[path.parent()].offset();
      std::array<char, 4> letter{};
      std::string_view meant;
      if (edit >= EditPath::kMissingLetter || edit < EditPath::kNoText) {
        meant = {letter.data(), write_utf8(edit % EditPath::kMissingLetter, letter.data())};
        if (edit < EditPath::kNoText)
          resumed += static_cast<std::uint32_t>(typed.place_at(resumed).bytes.size());
      } else if (edit != EditPath::kNoText) {
        const TypedWord::Edit& listed =
            typed.edits_of(typed.place_at(resumed))[edit - EditPath::kFirstListed];
        meant = typed.text(listed);
        resumed += listed.typed_size;
      }
      const std::string_view followed(typed.lower().data() + resumed, path.offset() - resumed);
      if (std::ssize(meant) + std::ssize(followed) > start - text_.data()) return std::nullopt;
      start = std::ranges::copy_backward(followed, start).out;
      start = std::ranges::copy_backward(meant, start).out;
      if (path.parent() == 0) return std::string_view(start, end);
    }
  }

 private:
  [[gnu::noinline]] void grow(std::size_t size) {
    capacity_ = std::max<std::size_t>(2 * size, 2048);
    auto larger = std::make_unique_for_overwrite<EditPath[]>(capacity_);  // NOLINT(*-c-arrays)
    std::copy_n(paths_.get(), size_, larger.get());
    paths_ = std::move(larger);
  }

  // NOLINTNEXTLINE(*-avoid-c-arrays): unlike a vector's, its room is not cleared.
  std::unique_ptr<EditPath[]> paths_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
  std::array<char, 2 * kMaxSpelledBytes> text_{};
};

}  // namespace minlex::spelling
