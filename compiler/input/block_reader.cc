#include "compiler/input/internal/block_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <cstring>

#include "base/internal/utf8.h"
#include "compiler/input/internal/lines.h"
#include "compiler/input/look_alikes.h"
#include "compiler/input/open_text.h"
#include "minlex/limits.h"

namespace minlex {
namespace {

constexpr std::size_t kBlockBytes = std::size_t{128} << 10U;

std::string_view view_of(const GrowingArray<char>& buffer) {
  return {buffer.data(), buffer.size()};
}

// Overwrites the last U+0085, U+2028 or U+2029 in `buffer` with blanks and an LF. Returns the
// position after it, or 0 if there is none.
std::size_t cut_at_unicode_line_end(GrowingArray<char>& buffer) {
  for (std::string_view text = view_of(buffer); !text.empty();) {
    const std::size_t end = text.size();
    if (!is_unicode_line_end(take_last_character(text))) continue;
    std::fill(buffer.data() + text.size(), buffer.data() + end - 1, ' ');
    buffer[end - 1] = '\n';
    return end;
  }
  return 0;
}

}  // namespace

void refuse_long_line(std::string_view name, std::uint64_t line) {
  throw_at_line(
      name, line,
      fmt::format("the line is far longer than the limit of {} bytes for a word, or {} MiB "
                  "with a value; is this a binary file, or one without line ends?",
                  kMaxWordBytes, kMaxLineBytes >> 20U),
      ErrorCode::kLimit);
}

BlockReader::BlockReader(const std::string& path, InputOptions options, bool interactive)
    : options_(std::move(options)), interactive_(interactive), header_(!options_.as_queries) {
  if (options_.raw && !options_.encoding.empty()) {
    throw Error(ErrorCode::kInvalidArgument,
                {"raw words are not decoded", "; leave out ", RemedySetting::kEncoding});
  }
  auto file = std::make_unique<FileSource>(path);
  name_ = file->name();
  file_ = file.get();
  try {
    source_ = open_text(std::move(file), options_, !interactive);
  } catch (const StreamFault& fault) {
    throw_at_line(name_, line_, fault.message());
  }
}

bool BlockReader::next(LineBlock& block) {
  read_lines(block);
  std::string_view text = block.text;
  if (text.empty()) return false;
  if (!options_.raw) {
    // The last block may have ended between a CR and its LF.
    const bool splits_line_end = after_carriage_return_ && text.front() == '\n';
    after_carriage_return_ = text.back() == '\r';
    if (splits_line_end) text.remove_prefix(1);
    skip_header(text);
    const bool is_known_list = options_.as_words || options_.as_queries || header_.has_header();
    if (!is_known_list && !text.empty() && !std::exchange(checked_look_alikes_, true)) {
      refuse_look_alikes(name_, line_, text, options_.comments);
    }
  }
  block.text = text;
  block.file_name = name_;
  block.first_line = line_;
  block.is_libreoffice = header_.is_libreoffice();
  line_ += count_line_ends(text) - (block.ends_within_line && !text.empty() ? 1 : 0);
  return true;
}

void BlockReader::read_lines(LineBlock& block) {
  GrowingArray<char>& buffer = block.buffer;
  block.ends_within_line = false;
  buffer.resize(0);
  std::ranges::copy(unfinished_line_, buffer.extend(unfinished_line_.size()));
  std::size_t end = 0;  // The end of the last complete line.
  while (end == 0 || (!interactive_ && buffer.size() + ByteSource::kMinRead <= kBlockBytes)) {
    const std::size_t searched = buffer.size();
    if (!read_more(buffer)) {
      if (end != buffer.size()) buffer.push_back('\n');
      end = buffer.size();
      break;
    }
    const std::size_t last =
        view_of(buffer).substr(searched).find_last_of(options_.raw ? "\n" : "\n\r");
    if (last != std::string_view::npos) end = searched + last + 1;
    if (end == 0 && buffer.size() > kMaxLineBytes) {
      end = options_.raw ? 0 : cut_at_unicode_line_end(buffer);
      if (end == 0) refuse_long_line(name_, line_);
      block.ends_within_line = true;
    }
  }
  assert(end == 0 || buffer[end - 1] == '\n' || buffer[end - 1] == '\r');
  unfinished_line_ = view_of(buffer).substr(end);
  std::memset(buffer.extend(kPadding), 0, kPadding);
  block.text = view_of(buffer).substr(0, end);
}

bool BlockReader::read_more(GrowingArray<char>& buffer) {
  if (at_end_) return false;
  const std::size_t filled = buffer.size();
  const bool is_full = filled + ByteSource::kMinRead > kBlockBytes;
  const std::size_t room = is_full ? kBlockBytes : kBlockBytes - filled;
  try {
    const std::size_t count = source_->read(buffer.extend(room + kPadding), room);
    buffer.resize(filled + count);
    at_end_ = count == 0;
  } catch (const StreamFault& fault) {
    std::string_view before = view_of(buffer).substr(0, filled);
    if (after_carriage_return_ && before.starts_with('\n')) before.remove_prefix(1);
    throw_at_line(name_, line_ + count_line_ends(before), fault.message());
  }
  return !at_end_;
}

void BlockReader::skip_header(std::string_view& text) {
  try {
    for (std::string_view rest = text;
         !header_.is_done() && !rest.empty() && header_.is_header(take_line(rest)); ++line_) {
      text = rest;
    }
  } catch (const StreamFault& fault) {
    throw_at_line(name_, line_, fault.message());
  }
}

std::uint64_t BlockReader::count_line_ends(std::string_view text) const noexcept {
  if (text.empty()) return 0;
  const std::uint8_t cr_counts = options_.raw ? 0 : 1;
  const auto is = [](char byte, char wanted) -> std::uint8_t { return byte == wanted ? 1 : 0; };
  std::uint64_t count = is(text.back(), '\n') | (cr_counts & is(text.back(), '\r'));
  // Count in stretches so short that the count fits a byte, which lets the loop vectorize well.
  constexpr std::size_t kStretch = 240;
  for (std::size_t start = 0; start + 1 < text.size(); start += kStretch) {
    const std::size_t stop = std::min(start + kStretch, text.size() - 1);
    std::uint8_t in_stretch = 0;
    for (std::size_t i = start; i < stop; ++i) {
      const auto lone_cr = cr_counts & is(text[i], '\r') & (is(text[i + 1], '\n') ^ 1U);
      in_stretch += static_cast<std::uint8_t>(is(text[i], '\n') | lone_cr);
    }
    count += in_stretch;
  }
  return count;
}

}  // namespace minlex
