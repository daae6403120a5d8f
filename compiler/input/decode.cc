#include <fmt/core.h>
#include <iconv.h>

#include <cerrno>

#include "compiler/input/byte_source.h"
#include "minlex/error.h"

namespace minlex {
namespace {

class DecodingSource final : public ByteSource {
 public:
  DecodingSource(std::unique_ptr<BufferedSource> source, const std::string& encoding)
      : source_(std::move(source)),
        encoding_(encoding),
        converter_(iconv_open("UTF-8", encoding.c_str())) {
    if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
      throw StreamFault(
          fmt::format("unknown encoding {}; give --encoding a name that `iconv --list` prints",
                      quote(encoding)));
    }
  }
  DecodingSource(const DecodingSource&) = delete;
  DecodingSource& operator=(const DecodingSource&) = delete;
  ~DecodingSource() override { iconv_close(converter_); }

  // Hands over all that precedes a fault before it reports the fault, so that the line is known.
  std::size_t read(char* out, std::size_t capacity) override {
    std::size_t room = capacity;
    for (;;) {
      const std::string_view input = source_->buffered();
      // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): iconv only reads its input.
      char* in = const_cast<char*>(input.data());
      std::size_t left = input.size();
      const bool is_invalid =
          iconv(converter_, &in, &left, &out, &room) == SIZE_MAX && errno == EILSEQ;
      source_->skip(input.size() - left);
      if (room != capacity) return capacity - room;
      if (!is_invalid && source_->fill()) continue;
      if (left != 0) {
        throw StreamFault(fmt::format(
            "not valid {}; repair the file, or name its real encoding with --encoding", encoding_));
      }
      // Some converters hold a letter back in case an accent follows.
      iconv(converter_, nullptr, nullptr, &out, &room);
      return capacity - room;
    }
  }

 private:
  std::unique_ptr<BufferedSource> source_;
  std::string encoding_;
  iconv_t converter_;
};

}  // namespace

std::unique_ptr<ByteSource> decode(std::unique_ptr<BufferedSource> source,
                                   const std::string& encoding) {
  return std::make_unique<DecodingSource>(std::move(source), encoding);
}

}  // namespace minlex
