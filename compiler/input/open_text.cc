#include "compiler/input/open_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "compiler/input/internal/aspell_list.h"
#include "runtime/internal/format.h"

namespace minlex {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view bytes;
  std::string_view meaning;
};

constexpr std::array<Signature, 5> kByteOrderMarks{{
    {"\xEF\xBB\xBF"sv, "UTF-8"},
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE"sv, "UTF-16LE"},
    {"\xFE\xFF"sv, "UTF-16BE"},
}};

constexpr std::array<Signature, 7> kOtherFormats{{
    {"PK\x03\x04"sv, "a binary zip archive or office document; save the words as plain text"},
    {"\xD0\xCF\x11\xE0"sv, "a binary office document; save the words as plain text"},
    {"%PDF-1."sv, "a binary PDF document; save the words as plain text"},
    {R"({\rtf1)"sv, "an RTF document; save the words as plain text"},
    {"\xFD\x37zXZ"sv, "binary xz data; unpack it, or pipe it through `xzcat`"},
    {"BZh91AY&SY"sv, "binary bzip2 data; unpack it, or pipe it through `bzcat`"},
    {"\x28\xB5\x2F\xFD"sv, "binary zstd data; unpack it, or pipe it through `zstdcat`"},
}};

constexpr std::size_t kSampleBytes = 4096;

void fill_sample(BufferedSource& source) {
  try {
    while (source.buffered().size() < kSampleBytes) {
      if (!source.fill()) return;
    }
  } catch (const StreamFault&) {
    return;  // The fault is thrown again when the reader gets there and knows the line.
  }
}

// Returns "UTF-16BE" or "UTF-16LE" if the sample looks like UTF-16 without a byte-order mark, and
// otherwise the empty string. No word list in UTF-8 holds a zero byte, while in UTF-16 the zeros of
// Latin-1 letters and line ends all fall on the same side of their pairs.
std::string guess_utf16(std::string_view sample) {
  std::array<std::size_t, 2> zeros{};      // By the zero's place in its pair of bytes.
  std::array<std::size_t, 2> line_ends{};  // The zeros that are paired with CR or LF.
  std::size_t bare_line_feeds = 0;
  for (std::size_t i = 0; i + 1 < sample.size(); i += 2) {
    if (sample[i] == 0 && sample[i + 1] == 0) return {};
    for (std::size_t place = 0; place < 2; ++place) {
      const char other = sample[i + 1 - place];
      if (sample[i + place] != 0) {
        bare_line_feeds += other == '\n' ? 1 : 0;
      } else {
        ++zeros[place];
        line_ends[place] += other == '\n' || other == '\r' ? 1 : 0;
      }
    }
  }
  for (std::size_t place = 0; place < 2; ++place) {
    const bool all_latin1 = sample.size() >= 4 && 2 * zeros[place] == sample.size();
    if (all_latin1 || line_ends[place] > 1 + (2 * (line_ends[1 - place] + bare_line_feeds))) {
      return place == 0 ? "UTF-16BE" : "UTF-16LE";
    }
  }
  return {};
}

std::string find_encoding(BufferedSource& source, const InputOptions& options,
                          std::string_view expected, std::size_t& mark_bytes) {
  for (const Signature& mark : kByteOrderMarks) {
    if (source.starts_with(mark.bytes)) {
      mark_bytes = mark.bytes.size();
      source.skip(mark_bytes);
      return std::string(mark.meaning);
    }
  }
  if (source.starts_with(format::kMagic)) {
    throw StreamFault(
        ErrorMessage(fmt::format("this is not {} but a compiled minlex dictionary", expected), "; ",
                     RemedySetting::kListing, " prints its words"));
  }
  for (const Signature& other : kOtherFormats) {
    if (source.starts_with(other.bytes)) {
      throw StreamFault(fmt::format("this is not {} but {}", expected, other.meaning));
    }
  }
  if (!options.encoding.empty()) return options.encoding;
  const std::string_view sample = source.buffered().substr(0, kSampleBytes);
  const std::optional<AspellHeader> header = read_aspell_header(sample);
  return header ? header->encoding : guess_utf16(sample);
}

}  // namespace

bool DetectedText::is_utf8() const {
  std::string name = encoding;
  std::ranges::transform(name, name.begin(), [](unsigned char c) { return std::tolower(c); });
  return name.empty() || name == "utf-8" || name == "utf8";
}

DetectedText detect_text(std::unique_ptr<ByteSource> file, const InputOptions& options,
                         bool may_wait, std::string_view expected) {
  DetectedText text{std::make_unique<BufferedSource>(std::move(file))};
  if (text.source->starts_with("\x1F\x8B\x08"))
    text.source = std::make_unique<BufferedSource>(gunzip(std::move(text.source)));
  if (options.raw) return text;
  if (may_wait) fill_sample(*text.source);
  text.encoding = find_encoding(*text.source, options, expected, text.mark_bytes);
  return text;
}

std::unique_ptr<ByteSource> open_text(std::unique_ptr<ByteSource> file, const InputOptions& options,
                                      bool may_wait) {
  DetectedText text = detect_text(std::move(file), options, may_wait, "a word list");
  if (options.raw) return std::move(text.source);
  if (const auto header = read_aspell_header(text.source->buffered());
      header && text.encoding.empty()) {
    // Other programs add UTF-8 to a list whose header names no encoding.
    if (const std::string charset = header->default_encoding(); !charset.empty())
      return decode(std::move(text.source), charset, IfUtf8::kKeep);
  }
  if (text.is_utf8()) return std::move(text.source);
  return decode(std::move(text.source), text.encoding);
}

}  // namespace minlex
