#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <type_traits>

#include "minlex.h"
#include "minlex/lexicon.h"

// The boundary between C and C++: checks C's arguments, and turns exceptions into statuses.
namespace minlex::c {

// Makes the exception being handled the thread's last error, and returns its status. It must be
// called from a catch block.
minlex_status report_exception() noexcept;

// Runs the body of a C function, and turns any exception into a status. The body returns void, or a
// bool that is false for MINLEX_NONE.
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

// Dereferences a pointer argument, and throws if it is null.
template <typename T>
T& required(T* pointer) {
  if (pointer == nullptr) throw Error(ErrorCode::kInvalidArgument, "an argument is NULL");
  return *pointer;
}

// Like guarded(), for a function that creates a handle. `make` returns the handle as a unique_ptr,
// or null for MINLEX_NONE. `*handle` is null unless the status is MINLEX_OK.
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

// In the C interface, a limit of 0 means no limit.
inline std::uint64_t limit_from(std::uint64_t limit) { return limit == 0 ? kNoLimit : limit; }

inline void require_known(unsigned flags, unsigned known) {
  if ((flags & ~known) == 0) return;
  throw Error(ErrorCode::kInvalidArgument, "unknown flags: " + std::to_string(flags & ~known));
}

}  // namespace minlex::c
