#pragma once

#include <concepts>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

#include "minlex/export.h"
#include "minlex/remedy.h"

namespace minlex {

enum class ErrorCode : std::uint8_t {
  kIo,               // The operating system refused a call.
  kNotADictionary,   // The bytes do not start with a dictionary's header.
  kDamaged,          // The bytes start as a dictionary does, but the rest is invalid.
  kNewerFormat,      // The file was written by a later release of minlex.
  kUnsupported,      // The dictionary was compiled without what the query needs.
  kBadInput,         // Input, such as a word list or a pattern, is malformed or out of order.
  kLimit,            // A stated limit was exceeded.
  kInvalidArgument,  // The caller passed an argument that the function does not allow.
};

// Returns `text` made safe for a one-line message. The bytes of control characters, of line ends
// and of invalid UTF-8 become \xNN.
MINLEX_EXPORT std::string printable(std::string_view text);

// As printable(), but adds double quotes and truncates a long text.
MINLEX_EXPORT std::string quote(std::string_view text);

// The exception that minlex functions throw. It holds a code and an ErrorMessage, whose remedy each
// front end words in its own terms. what() is one printable line in the terms of the C++ interface.
class MINLEX_EXPORT Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message, int error_number = 0)
      : Error(code, ErrorMessage(message), error_number) {}
  // This constructor is a template so that a plain string selects the other one.
  template <std::same_as<ErrorMessage> M = ErrorMessage>
  Error(ErrorCode code, const M& message, int error_number = 0)
      : std::runtime_error(printable(message.in(library_term))),
        message_(std::make_shared<const ErrorMessage>(message)),
        code_(code),
        error_number_(error_number) {}

  const ErrorMessage& message() const noexcept { return *message_; }
  // As what(), in the terms of another front end.
  std::string what_in(RemedyVocabulary vocabulary) const {
    return printable(message_->in(vocabulary));
  }
  ErrorCode code() const noexcept { return code_; }
  // The errno of the system call that failed, or 0.
  int error_number() const noexcept { return error_number_; }

 private:
  std::shared_ptr<const ErrorMessage> message_;  // Shared, so that copying an error cannot throw.
  ErrorCode code_;
  int error_number_;
};

}  // namespace minlex
