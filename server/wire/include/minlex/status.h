#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "minlex/error.h"

namespace minlex {

// gRPC's status codes, with the same numeric values.
enum class StatusCode : std::uint8_t {
  kOk,
  kCancelled,
  kUnknown,
  kInvalidArgument,
  kDeadlineExceeded,
  kNotFound,
  kAlreadyExists,
  kPermissionDenied,
  kResourceExhausted,
  kFailedPrecondition,
  kAborted,
  kOutOfRange,
  kUnimplemented,
  kInternal,
  kUnavailable,
  kDataLoss,
  kUnauthenticated,
};

// Returns gRPC's name for the status, such as "NOT_FOUND".
MINLEX_EXPORT std::string_view status_name(StatusCode status) noexcept;

// The error of a failed call, with its gRPC status.
class MINLEX_EXPORT CallError : public Error {
 public:
  CallError(StatusCode status, const std::string& message);

  StatusCode status() const noexcept { return status_; }

 private:
  StatusCode status_;
};

}  // namespace minlex
