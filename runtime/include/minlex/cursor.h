#pragma once

#include <cstdint>
#include <string_view>

#include "minlex/export.h"

namespace minlex {

namespace detail {
class Image;
}

// A position in a dictionary's automaton, reached by reading a prefix of some word.
//
// A cursor is two machine words; copy it to remember a position. It is valid while the Dictionary
// that made it, or a copy of that Dictionary, is alive. A move that returns false leaves the cursor
// unchanged.
class MINLEX_EXPORT Cursor {
 public:
  // Reads one byte, or several. Returns false if no word continues with them.
  bool step(char byte) noexcept;
  bool step(std::string_view bytes) noexcept;

  // Returns whether the bytes read so far are a word.
  bool is_word() const noexcept;

  // Reads the smallest byte that can come next. Returns false if no word continues from here.
  bool to_first_child();
  // Replaces the last byte read with the next larger byte that some word has in its place. Returns
  // false if there is no such byte, or if nothing has been read.
  bool to_next_sibling();
  // Returns the last byte read. The result is meaningless if nothing has been read.
  char last_byte() const noexcept;

  // Identifies the automaton's state. Two cursors of one dictionary have the same id exactly when
  // the same set of suffixes completes them to words.
  std::uint64_t state_id() const noexcept;

 private:
  friend class Dictionary;
  explicit Cursor(const detail::Image* image) noexcept : image_(image) {}

  const detail::Image* image_;
  std::uint64_t arc_ = 0;  // The last arc taken, or 0 if nothing has been read.
};

}  // namespace minlex
