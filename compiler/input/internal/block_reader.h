#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "base/system/internal/growing_array.h"
#include "compiler/input/internal/byte_source.h"
#include "compiler/input/internal/personal_dictionaries.h"
#include "minlex/word_list.h"

namespace minlex {

// Every word or line that the input code passes on is "padded": this many bytes after its end can
// be read. That allows loads and copies of a fixed size, which are much faster than exact ones.
inline constexpr std::size_t kPadding = 32;

// This is far above the limit for a word, because surrounding blanks and decomposed accents can
// make a line longer than its word.
inline constexpr std::size_t kMaxLineBytes = std::size_t{1} << 20U;

[[noreturn]] void refuse_long_line(std::string_view name, std::uint64_t line);

// Whole lines of one file, with everything that is needed to parse them on another thread.
struct LineBlock {
  std::string_view text;  // Ends with a line end, and lies in `buffer`.
  std::string file_name;
  std::uint64_t first_line = 0;
  bool is_libreoffice = false;
  // Set if the block was cut at U+0085, U+2028 or U+2029. Line numbers do not count those line
  // ends.
  bool ends_within_line = false;
  GrowingArray<char> buffer;
};

// A source of blocks of lines. Only one thread may use it at a time.
class LineSource {
 public:
  virtual ~LineSource() = default;
  // The options with which to parse the blocks.
  virtual const InputOptions& options() const noexcept = 0;
  // Fills `block`, or returns false at the end.
  virtual bool next(LineBlock& block) = 0;
};

// Reads a word list as blocks of lines, decompressed, decoded and without the list's header.
class BlockReader {
 public:
  // An `interactive` reader returns as soon as it has one line.
  BlockReader(const std::string& path, InputOptions options, bool interactive = false);

  // Fills `block`, reusing its buffer, or returns false at the end.
  bool next(LineBlock& block);

  const std::string& name() const noexcept { return name_; }
  // The bytes read from the file itself, before decompression and decoding.
  std::uint64_t bytes_read() const noexcept { return file_->bytes_read(); }

 private:
  void read_lines(LineBlock& block);
  bool read_more(GrowingArray<char>& buffer);
  void skip_header(std::string_view& text);
  std::uint64_t count_line_ends(std::string_view text) const noexcept;

  InputOptions options_;
  bool interactive_;
  std::string name_;
  const FileSource* file_;  // Owned through `source_`.
  std::unique_ptr<ByteSource> source_;
  HeaderScanner header_;
  std::string unfinished_line_;
  std::uint64_t line_ = 1;
  bool at_end_ = false;
  bool after_carriage_return_ = false;
  bool checked_look_alikes_ = false;
};

}  // namespace minlex
