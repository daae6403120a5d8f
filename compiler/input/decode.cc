#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <set>

#include "base/internal/utf8.h"
#include "compiler/input/internal/byte_source.h"
#include "minlex/error.h"

namespace minlex {
namespace {

bool is_beyond_ascii(char byte) { return (static_cast<std::uint8_t>(byte) & 0x80U) != 0; }

class DecodingSource final : public ByteSource {
 public:
  DecodingSource(std::unique_ptr<BufferedSource> source, const std::string& encoding,
                 IfUtf8 if_utf8)
      : source_(std::move(source)),
        encoding_(encoding),
        if_utf8_(if_utf8),
        converter_(iconv_open("UTF-8", encoding.c_str())) {
    if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
      throw StreamFault(ErrorMessage("unknown encoding " + quote(encoding), "; give ",
                                     RemedySetting::kEncoding,
                                     " a name that `iconv --list` prints"));
    }
  }
  DecodingSource(const DecodingSource&) = delete;
  DecodingSource& operator=(const DecodingSource&) = delete;
  ~DecodingSource() override { iconv_close(converter_); }

  // Returns all the text before a fault before it throws, so that the caller can name the line.
  std::size_t read(char* out, std::size_t capacity) override {
    std::size_t room = capacity;
    for (;;) {
      const std::string_view input = up_to_any_utf8(source_->buffered());
      if (is_known_utf8_) return source_->read(out, capacity);
      // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): iconv only reads its input.
      char* in = const_cast<char*>(input.data());
      std::size_t left = input.size();
      const bool is_invalid =
          iconv(converter_, &in, &left, &out, &room) == SIZE_MAX && errno == EILSEQ;
      source_->skip(input.size() - left);
      if (room != capacity) return capacity - room;
      if (!is_invalid && source_->fill()) continue;
      if (left != 0) {
        throw StreamFault(ErrorMessage("not valid " + encoding_, "; repair the file",
                                       ", or name its real encoding with ",
                                       RemedySetting::kEncoding));
      }
      // Some converters hold a letter back in case an accent follows.
      iconv(converter_, nullptr, nullptr, &out, &room);
      return capacity - room;
    }
  }

 private:
  // Returns the part of `input` that may be converted now. At the first byte beyond ASCII it
  // decides, once, whether the text is really UTF-8. If so, the ASCII before that byte is returned
  // first, and the next call throws or passes the text through, as `if_utf8_` says.
  std::string_view up_to_any_utf8(std::string_view input) {
    if (is_known_legacy_ || is_known_utf8_) return input;
    const auto ascii =
        static_cast<std::size_t>(std::ranges::find_if(input, is_beyond_ascii) - input.begin());
    if (ascii == input.size()) return input;
    is_known_legacy_ = input.find('\0') != std::string_view::npos ||
                       !is_really_utf8(input.substr(ascii), encoding_);
    if (is_known_legacy_) return input;
    if (ascii != 0) return input.substr(0, ascii);
    is_known_utf8_ = if_utf8_ == IfUtf8::kKeep;
    if (is_known_utf8_) return input;
    throw StreamFault(ErrorMessage("this is UTF-8, which reading as " + encoding_ + " would garble",
                                   "; leave out ", RemedySetting::kEncoding,
                                   ", or correct the file's header"));
  }

  std::unique_ptr<BufferedSource> source_;
  std::string encoding_;
  IfUtf8 if_utf8_;
  iconv_t converter_;
  bool is_known_utf8_ = false;
  bool is_known_legacy_ = false;
};

}  // namespace

bool is_really_utf8(std::string_view text, const std::string& encoding) {
  constexpr std::size_t kMostAccidents = 3;
  std::set<std::string_view> letters;
  const std::size_t last_line_end = text.find_last_of("\r\n");
  if (last_line_end != std::string_view::npos) text = text.substr(0, last_line_end);
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t length = decode_utf8(rest).length;
    if (length == 0) return false;
    if (length > 1) letters.insert(rest.substr(0, length));
    rest.remove_prefix(length);
  }
  return letters.size() > kMostAccidents || recode(text, "UTF-8", encoding);
}

std::optional<std::string> recode(std::string_view text, const std::string& from,
                                  const std::string& to) {
  iconv_t converter = iconv_open(to.c_str(), from.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string source(text);
  std::string result(4 * (text.size() + 1), '\0');
  char* in = source.data();
  char* out = result.data();
  std::size_t left = source.size();
  std::size_t room = result.size();
  const bool is_exact = iconv(converter, &in, &left, &out, &room) == 0 &&
                        iconv(converter, nullptr, nullptr, &out, &room) == 0;
  iconv_close(converter);
  result.resize(result.size() - room);
  return is_exact ? std::optional(std::move(result)) : std::nullopt;
}

std::unique_ptr<ByteSource> decode(std::unique_ptr<BufferedSource> source,
                                   const std::string& encoding, IfUtf8 if_utf8) {
  return std::make_unique<DecodingSource>(std::move(source), encoding, if_utf8);
}

}  // namespace minlex
