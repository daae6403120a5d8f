#pragma once

#include <cstdint>
#include <string_view>

#include "minlex/export.h"

namespace minlex {

namespace detail {
class Image;
}

// A place in a dictionary's automaton: the bytes read so far are a prefix of some word.
//
// A cursor is two machine words; copy it to remember a place. It is valid while the Dictionary
// that made it, or a copy of that, is alive. A move that returns false leaves it where it was.
class MINLEX_EXPORT Cursor {
 public:
  // Reads one byte, or several. False when no word goes on that way.
  bool step(char byte) noexcept;
  bool step(std::string_view bytes) noexcept;

  // Whether the bytes read so far are a word.
  bool is_word() const noexcept;

  // Reads the smallest byte that can come next.
  bool to_first_child();
  // Replaces the last byte read with the next larger one that can stand there.
  bool to_next_sibling();
  // The last byte read. Meaningless at the start.
  char last_byte() const noexcept;

  // Equal for two cursors of one dictionary exactly when the same endings complete them.
  std::uint64_t state_id() const noexcept;

 private:
  friend class Dictionary;
  explicit Cursor(const detail::Image* image) noexcept : image_(image) {}

  const detail::Image* image_;
  std::uint64_t arc_ = 0;  // The last one taken, or 0 at the start.
};

}  // namespace minlex
