#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <type_traits>

#include "minlex.h"
#include "minlex/lexicon.h"

// Checks on what C hands in, and statuses for what C++ throws.
namespace minlex::c {

// For the exception that is being handled. It becomes the thread's last error.
minlex_status report_exception() noexcept;

// Runs a call's body, which returns nothing, or whether it found something.
template <typename Body>
minlex_status guarded(const Body& body) noexcept {
  try {
    if constexpr (std::is_void_v<decltype(body())>) {
      body();
      return MINLEX_OK;
    } else {
      return body() ? MINLEX_OK : MINLEX_NONE;
    }
  } catch (...) {
    return report_exception();
  }
}

template <typename T>
T& required(T* pointer) {
  if (pointer == nullptr) throw Error(ErrorCode::kInvalidArgument, "an argument is NULL");
  return *pointer;
}

// Runs a body that returns a new handle as a unique_ptr, or null if there is nothing.
template <typename Handle>
minlex_status make_handle(Handle** handle, const auto& make) noexcept {
  return guarded([&] {
    required(handle) = nullptr;
    *handle = make().release();
    return *handle != nullptr;
  });
}

inline std::string_view text_of(const char* data, std::size_t size) {
  return size == 0 ? "" : std::string_view(&required(data), size);
}

// In C, a limit of 0 means none.
inline std::uint64_t limit_from(std::uint64_t limit) { return limit == 0 ? kNoLimit : limit; }

inline void require_known(unsigned flags, unsigned known) {
  if ((flags & ~known) == 0) return;
  throw Error(ErrorCode::kInvalidArgument, "unknown flags: " + std::to_string(flags & ~known));
}

}  // namespace minlex::c
