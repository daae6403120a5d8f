#define ZLIB_CONST
#include <zlib.h>

#include <new>

#include "compiler/input/internal/byte_source.h"

namespace minlex {
namespace {

class GzipSource final : public ByteSource {
 public:
  explicit GzipSource(std::unique_ptr<BufferedSource> source) : source_(std::move(source)) {
    constexpr int kGzipWrapper = 16;
    if (inflateInit2(&stream_, MAX_WBITS + kGzipWrapper) != Z_OK) throw std::bad_alloc();
  }
  GzipSource(const GzipSource&) = delete;
  GzipSource& operator=(const GzipSource&) = delete;
  ~GzipSource() override { inflateEnd(&stream_); }

  std::size_t read(char* out, std::size_t capacity) override {
    stream_.next_out = reinterpret_cast<Bytef*>(out);
    stream_.avail_out = static_cast<uInt>(capacity);
    while (stream_.avail_out == capacity) {
      if (!in_member_ && !start_member()) break;
      const std::string_view input = source_->buffered();
      stream_.next_in = reinterpret_cast<const Bytef*>(input.data());
      stream_.avail_in = static_cast<uInt>(input.size());
      const int status = inflate(&stream_, Z_NO_FLUSH);
      source_->skip(input.size() - stream_.avail_in);
      if (status == Z_STREAM_END) {
        in_member_ = false;
      } else if (stream_.avail_out != capacity) {
        break;  // Return the good bytes first. Any fault recurs in the next call.
      } else if (status == Z_BUF_ERROR) {
        if (!source_->fill()) throw StreamFault("the gzip data is cut short; get the file again");
      } else if (status != Z_OK) {
        throw StreamFault("the gzip data is damaged; get the file again");
      }
    }
    return capacity - stream_.avail_out;
  }

 private:
  bool start_member() {
    // Like gzip itself, allow the zeros with which tape formats pad a file.
    while (source_->starts_with({"\0", 1})) source_->skip(1);
    in_member_ = !source_->buffered().empty();
    inflateReset(&stream_);
    return in_member_;
  }

  std::unique_ptr<BufferedSource> source_;
  z_stream stream_{};
  bool in_member_ = false;
};

}  // namespace

std::unique_ptr<ByteSource> gunzip(std::unique_ptr<BufferedSource> source) {
  return std::make_unique<GzipSource>(std::move(source));
}

}  // namespace minlex
