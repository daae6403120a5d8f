#include "compiler/input/internal/text_stream.h"

#include <algorithm>
#include <bit>
#include <iterator>

#include "base/internal/utf8.h"
#include "compiler/input/internal/lines.h"
#include "compiler/input/open_text.h"

namespace minlex {
namespace {

// Returns how many bytes at the end of `text` are the start of a character without its end.
std::size_t unfinished_size(std::string_view text) {
  for (std::size_t size = 1; size <= std::min<std::size_t>(text.size(), 3); ++size) {
    const auto ones = static_cast<std::size_t>(
        std::countl_one(static_cast<std::uint8_t>(text[text.size() - size])));
    if (ones != 1) return ones > size ? size : 0;
  }
  return 0;
}

// Counting in bytes lets the compiler use its widest vectors.
std::uint64_t count_line_feeds(std::string_view text) {
  constexpr std::size_t kStretch = 192;
  std::uint64_t total = 0;
  for (; text.size() >= kStretch; text.remove_prefix(kStretch)) {
    std::uint8_t count = 0;
    for (std::size_t i = 0; i < kStretch; ++i)
      count = static_cast<std::uint8_t>(count + (text[i] == '\n' ? 1 : 0));
    total += count;
  }
  return total + static_cast<std::uint64_t>(std::ranges::count(text, '\n'));
}

}  // namespace

TextStream::TextStream(const std::string& path, const InputOptions& options)
    : is_raw_(options.raw) {
  auto file = std::make_unique<FileSource>(path);
  name_ = file->name();
  try {
    DetectedText text = detect_text(std::move(file), options, path != "-", "plain text");
    if (!text.is_utf8()) encoding_ = text.encoding;
    undecoded_ = text.source.get();
    source_ =
        encoding_.empty() ? std::move(text.source) : decode(std::move(text.source), encoding_);
    runs_.push_back({0, text.mark_bytes, 1, 1});
  } catch (const StreamFault& fault) {
    throw_at_line(name_, 1, fault.message());
  }
}

std::string_view TextStream::read() {
  try {
    const std::string_view piece = read_whole_characters();
    if (!encoding_.empty()) {
      add_runs(piece);
      check_offsets(piece);
    } else if (!is_raw_ && !malformed_line_) {
      note_malformed(piece);
    }
    size_ += piece.size();
    line_ += count_line_feeds(piece);
    return piece;
  } catch (const StreamFault& fault) {
    throw_at_line(name_, line_, fault.message());
  }
}

std::string_view TextStream::read_whole_characters() {
  // A scan that ignores case starts each piece with an empty cache, so pieces are large.
  buffer_.resize(std::size_t{4} << 20U);
  std::size_t size = held_back_.copy(buffer_.data(), held_back_.size());
  for (;;) {
    const std::size_t added = source_->read(buffer_.data() + size, buffer_.size() - size);
    size += added;
    const std::string_view text(buffer_.data(), size);
    held_back_ = text.substr(size - (added == 0 ? 0 : unfinished_size(text)));
    if (added == 0 || held_back_.size() < size) return text.substr(0, size - held_back_.size());
  }
}

void TextStream::note_malformed(std::string_view piece) {
  const std::string_view before_zero = piece.substr(0, piece.find('\0'));
  std::size_t at = ascii_prefix_size(before_zero);
  while (at < before_zero.size()) {
    const std::size_t size = decode_utf8(before_zero.substr(at)).length;
    if (size == 0) break;
    at += size == 1 ? ascii_prefix_size(before_zero.substr(at)) : size;
  }
  if (at != piece.size()) malformed_line_ = line_ + count_line_feeds(piece.substr(0, at));
}

void TextStream::add_runs(std::string_view piece) {
  for (std::size_t at = 0; at < piece.size();) {
    const std::size_t size = std::max<std::size_t>(decode_utf8(piece.substr(at)).length, 1);
    const std::uint32_t original_size = original_size_of(piece.substr(at, size));
    if (size != runs_.back().size || original_size != runs_.back().original_size)
      runs_.push_back({size_ + at, original_offset(size_ + at), static_cast<std::uint32_t>(size),
                       original_size});
    at += size;
  }
}

// Some encodings have several ways to write one character, such as a letter and a separate accent.
// The sizes then do not add up to what the decoder has read. It may hold back one byte until the
// end, in case an accent follows.
void TextStream::check_offsets(std::string_view piece) const {
  const std::uint64_t unexplained =
      undecoded_->bytes_skipped() - original_offset(size_ + piece.size());
  const std::uint64_t may_be_held = piece.empty() ? 0 : 1;
  if (unexplained > may_be_held) refuse_offsets();
}

void TextStream::refuse_offsets() const {
  throw StreamFault(ErrorMessage(
      "a character of " + printable(encoding_) +
      " has no fixed size, so offsets cannot be given; convert the text to UTF-8 with iconv"));
}

// Encoding the character twice tells its size apart from that of a byte-order mark. In an encoding
// that switches between character sets, the switch would add to the difference between the two.
std::uint32_t TextStream::original_size_of(std::string_view character) {
  std::uint32_t& known = original_sizes_[first_character(character)];
  if (known != 0) return known;
  const auto size_of = [&](const std::string& text) {
    return recode(text, "UTF-8", encoding_).value_or("").size();
  };
  const std::string one(character);
  const std::size_t size = size_of(one + one) - size_of(one);
  if (size == 0 || size_of(one) - size != (2 * size_of("a")) - size_of("aa")) refuse_offsets();
  return known = static_cast<std::uint32_t>(size);
}

std::uint64_t TextStream::original_offset(std::uint64_t offset) const {
  const Run& run = offset >= runs_.back().start
                       ? runs_.back()
                       : *std::prev(std::ranges::upper_bound(runs_, offset, {}, &Run::start));
  if (encoding_.empty()) return run.original_start + offset;
  return run.original_start + ((offset - run.start) / run.size * run.original_size);
}

void TextStream::forget_before(std::uint64_t offset) {
  while (runs_.size() > 1 && runs_[1].start <= offset) runs_.pop_front();
}

}  // namespace minlex
