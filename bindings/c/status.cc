#include <cassert>
#include <exception>
#include <new>
#include <string>

#include "base/internal/flag_terms.h"
#include "bindings/c/boundary.h"
#include "minlex/version.h"

namespace minlex::c {
namespace {

// Holding the exception keeps its message alive without allocating, which could fail.
thread_local std::exception_ptr last_exception;
thread_local const char* last_message = "";
thread_local std::string worded_message;

// Returns the name of a setting for error messages. The C interface has only a search's options, so
// any other setting is named by the flag of the `minlex` program.
std::string_view c_term(RemedySetting setting) {
  if (setting == RemedySetting::kLimit) return "options->limit";
  return setting == RemedySetting::kMaxWork ? "options->max_work" : flag_term(setting);
}

const char* message_of(const Error& error) noexcept {
  try {
    worded_message = error.what_in(c_term);
    return worded_message.c_str();
  } catch (const std::bad_alloc&) {
    return error.what();
  }
}

minlex_status status_of(ErrorCode code) noexcept {
  switch (code) {
    case ErrorCode::kIo:
      return MINLEX_ERROR_IO;
    case ErrorCode::kNotADictionary:
      return MINLEX_ERROR_NOT_A_DICTIONARY;
    case ErrorCode::kDamaged:
      return MINLEX_ERROR_DAMAGED;
    case ErrorCode::kNewerFormat:
      return MINLEX_ERROR_NEWER_FORMAT;
    case ErrorCode::kUnsupported:
      return MINLEX_ERROR_UNSUPPORTED;
    case ErrorCode::kBadInput:
      return MINLEX_ERROR_BAD_INPUT;
    case ErrorCode::kLimit:
      return MINLEX_ERROR_LIMIT;
    case ErrorCode::kInvalidArgument:
      return MINLEX_ERROR_INVALID_ARGUMENT;
  }
  return MINLEX_ERROR_INTERNAL;
}

}  // namespace

minlex_status report_exception() noexcept {
  last_exception = std::current_exception();
  assert(last_exception != nullptr);
  try {
    throw;
  } catch (const Error& error) {
    last_message = message_of(error);
    return status_of(error.code());
  } catch (const std::bad_alloc&) {
    last_message = "out of memory";
    return MINLEX_ERROR_OUT_OF_MEMORY;
  } catch (const std::exception& error) {
    last_message = error.what();
  } catch (...) {
    last_message = "an unknown exception";
  }
  return MINLEX_ERROR_INTERNAL;
}

}  // namespace minlex::c

const char* minlex_last_error() { return minlex::c::last_message; }
const char* minlex_version() { return minlex::kVersion.data(); }
