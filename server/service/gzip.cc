#include "server/service/gzip.h"

#include <fmt/format.h>

#define ZLIB_CONST
#include <zlib.h>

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

}  // namespace minlex::server
