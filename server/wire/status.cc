#include "minlex/status.h"

#include <array>

namespace minlex {
namespace {

ErrorCode error_code_of(StatusCode status) {
  switch (status) {
    case StatusCode::kInvalidArgument:
    case StatusCode::kNotFound:
      return ErrorCode::kInvalidArgument;
    case StatusCode::kResourceExhausted:
      return ErrorCode::kLimit;
    case StatusCode::kFailedPrecondition:
    case StatusCode::kUnimplemented:
      return ErrorCode::kUnsupported;
    default:
      return ErrorCode::kIo;
  }
}

}  // namespace

std::string_view status_name(StatusCode status) noexcept {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"OK", "CANCELLED", "UNKNOWN", "INVALID_ARGUMENT", "DEADLINE_EXCEEDED", "NOT_FOUND",
       "ALREADY_EXISTS", "PERMISSION_DENIED", "RESOURCE_EXHAUSTED", "FAILED_PRECONDITION",
       "ABORTED", "OUT_OF_RANGE", "UNIMPLEMENTED", "INTERNAL", "UNAVAILABLE", "DATA_LOSS",
       "UNAUTHENTICATED"});
  const auto index = static_cast<std::size_t>(status);
  return index < kNames.size() ? kNames[index] : "UNKNOWN";
}

CallError::CallError(StatusCode status, const std::string& message)
    : Error(error_code_of(status), message), status_(status) {}

}  // namespace minlex
