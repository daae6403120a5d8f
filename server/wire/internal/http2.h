#pragma once

#include <nghttp2/nghttp2.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <string_view>

// Thin C++ wrappers for nghttp2's C interface.
namespace minlex::wire {

using Http2Session = std::unique_ptr<nghttp2_session, decltype(&nghttp2_session_del)>;
using Http2Callbacks =
    std::unique_ptr<nghttp2_session_callbacks, decltype(&nghttp2_session_callbacks_del)>;

inline Http2Callbacks new_callbacks() {
  nghttp2_session_callbacks* callbacks = nullptr;
  if (nghttp2_session_callbacks_new(&callbacks) != 0) throw std::bad_alloc();
  return {callbacks, nghttp2_session_callbacks_del};
}

inline std::string_view as_text(const std::uint8_t* bytes, std::size_t size) noexcept {
  return {reinterpret_cast<const char*>(bytes), size};
}

inline const std::uint8_t* as_bytes(std::string_view text) noexcept {
  return reinterpret_cast<const std::uint8_t*>(text.data());
}

// `name` must be a literal. nghttp2 copies the value when the header is submitted.
inline nghttp2_nv header(std::string_view name, std::string_view value,
                         std::uint8_t flags = NGHTTP2_NV_FLAG_NONE) noexcept {
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): nghttp2 only reads them.
  return {const_cast<std::uint8_t*>(as_bytes(name)), const_cast<std::uint8_t*>(as_bytes(value)),
          name.size(), value.size(),
          static_cast<std::uint8_t>(flags | NGHTTP2_NV_FLAG_NO_COPY_NAME)};
}

// Runs the body of a callback, and turns any exception into nghttp2's error code, because an
// exception must not unwind through C.
template <typename Body>
int guard_callback(const Body& body) noexcept {
  try {
    body();
    return 0;
  } catch (...) {
    return NGHTTP2_ERR_CALLBACK_FAILURE;
  }
}

}  // namespace minlex::wire
