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

// How many bytes past its end can be read in any word or line that the input code hands on.
// Fixed-size loads and copies are much faster than exact ones.
inline constexpr std::size_t kPadding = 32;

// Padding and decomposed accents can make a line longer than its word.
inline constexpr std::size_t kMaxLineBytes = std::size_t{1} << 20U;

[[noreturn]] void refuse_long_line(std::string_view name, std::uint64_t line);

// Whole lines of one file, with all it takes to parse them on another thread.
struct LineBlock {
  std::string_view text;  // Ends with a line end, and lies in `buffer`.
  std::string file_name;
  std::uint64_t first_line = 0;
  bool is_libreoffice = false;
  // It was cut at one of Unicode's own line ends, which line numbers do not count.
  bool ends_within_line = false;
  GrowingArray<char> buffer;
};

// Gives blocks of lines, to one thread at a time.
class LineSource {
 public:
  virtual ~LineSource() = default;
  // How to parse them.
  virtual const InputOptions& options() const noexcept = 0;
  // False at the end.
  virtual bool next(LineBlock& block) = 0;
};

// Cuts a word list into blocks of lines: unpacked, decoded, and without its header.
class BlockReader {
 public:
  // An `interactive` reader returns as soon as it has one line.
  BlockReader(const std::string& path, InputOptions options, bool interactive = false);

  // False at the end. Reuses the block's buffer.
  bool next(LineBlock& block);

  const std::string& name() const noexcept { return name_; }
  // Of the file as it is on disk.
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
