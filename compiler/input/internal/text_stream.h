#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "base/system/internal/growing_array.h"
#include "compiler/input/internal/byte_source.h"
#include "minlex/word_list.h"

namespace minlex {

// Reads a text of any size in pieces, decompressed and decoded as a word list is, and tells where
// the decoded bytes were in the file. For a compressed file, those are offsets into its contents.
class TextStream {
 public:
  // Of the options, only `encoding` and `raw` apply. "-" names standard input.
  TextStream(const std::string& path, const InputOptions& options);

  const std::string& name() const noexcept { return name_; }

  // Returns the next piece, which is empty only at the end, and is valid until the next call. It
  // waits for no more input than it needs for one character.
  std::string_view read();

  // Takes an offset into the pieces that lies between two characters, and is not forgotten.
  std::uint64_t original_offset(std::uint64_t offset) const;
  void forget_before(std::uint64_t offset);

  // Returns the first line so far that should be UTF-8 and is not, or that holds a zero byte, as
  // UTF-16 does. Its bytes are passed on as they are.
  std::optional<std::uint64_t> malformed_line() const noexcept { return malformed_line_; }

 private:
  // Characters that all have one size in UTF-8 and one in the file. The run ends where the next
  // starts.
  struct Run {
    std::uint64_t start;
    std::uint64_t original_start;
    std::uint32_t size;
    std::uint32_t original_size;
  };

  std::string_view read_whole_characters();
  void note_malformed(std::string_view piece);
  void add_runs(std::string_view piece);
  void check_offsets(std::string_view piece) const;
  [[noreturn]] void refuse_offsets() const;
  std::uint32_t original_size_of(std::string_view character);

  std::string name_;
  bool is_raw_;
  std::string encoding_;  // Empty unless the text is decoded.
  std::unique_ptr<ByteSource> source_;
  const BufferedSource* undecoded_ = nullptr;  // `source_` owns it.
  GrowingArray<char> buffer_;
  std::string held_back_;  // The start of a character that the last read cut in two.
  std::uint64_t size_ = 0;
  std::uint64_t line_ = 1;
  std::optional<std::uint64_t> malformed_line_;
  std::deque<Run> runs_;
  std::unordered_map<char32_t, std::uint32_t> original_sizes_;
};

}  // namespace minlex
