#include "server/service/gzip.h"

#include <fmt/format.h>

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <bit>
#include <memory>
#include <new>

namespace minlex::server {

std::string inflate_request(const Context& context, std::string_view compressed,
                            StatusCode if_broken) {
  constexpr int kEitherHeader = MAX_WBITS + 32;
  constexpr std::size_t kPiece = 8 << 10;
  z_stream stream{};
  if (inflateInit2(&stream, kEitherHeader) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> cleanup(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(compressed.data());
  stream.avail_in = static_cast<uInt>(compressed.size());

  std::string plain;
  for (std::size_t size = 0;;) {
    plain.resize(size + kPiece);
    stream.next_out = reinterpret_cast<Bytef*>(&plain[size]);
    stream.avail_out = kPiece;
    const int result = inflate(&stream, Z_NO_FLUSH);
    size += kPiece - stream.avail_out;
    context.budget.spend(steps_for(kPiece - stream.avail_out));
    if (size > context.limits.message_bytes) {
      throw CallError(StatusCode::kResourceExhausted,
                      fmt::format("the request inflates to over {} bytes (--max-message-bytes); "
                                  "split it",
                                  context.limits.message_bytes));
    }
    if (result == Z_STREAM_END && stream.avail_in == 0) {
      plain.resize(size);
      return plain;
    }
    // A gzip stream may have several members, so inflating goes on after the end of one.
    if (result != Z_OK && (result != Z_STREAM_END || inflateReset(&stream) != Z_OK)) {
      throw CallError(if_broken, "the request's compression is broken");
    }
  }
}

std::string gzipped(std::string_view plain, const std::function<void()>& pause) {
  constexpr int kGzipHeader = 16;
  constexpr int kLevel = 4;
  constexpr std::size_t kPlainPiece = 8 << 10;
  // Setting up zlib's tables costs more than compressing a small reply, unless they are small too.
  const int window_bits = std::clamp(static_cast<int>(std::bit_width(plain.size())), 10, MAX_WBITS);
  z_stream stream{};
  if (deflateInit2(&stream, kLevel, Z_DEFLATED, window_bits + kGzipHeader, window_bits - 7,
                   Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&deflateEnd)> cleanup(&stream, deflateEnd);
  std::string compressed(deflateBound(&stream, plain.size()), '\0');
  stream.next_out = reinterpret_cast<Bytef*>(compressed.data());
  stream.avail_out = static_cast<uInt>(compressed.size());
  for (bool is_last = false; !is_last;) {
    const std::string_view piece = plain.substr(0, kPlainPiece);
    plain.remove_prefix(piece.size());
    is_last = plain.empty();
    if (!is_last && pause) pause();
    stream.next_in = reinterpret_cast<const Bytef*>(piece.data());
    stream.avail_in = static_cast<uInt>(piece.size());
    if (deflate(&stream, is_last ? Z_FINISH : Z_NO_FLUSH) != (is_last ? Z_STREAM_END : Z_OK))
      throw CallError(StatusCode::kInternal, "the reply could not be compressed");
  }
  compressed.resize(stream.total_out);
  return compressed;
}

}  // namespace minlex::server
