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
  kNotADictionary,   // The bytes do not start as a dictionary does.
  kDamaged,          // They do, but the rest is wrong.
  kNewerFormat,      // A later minlex wrote the file.
  kUnsupported,      // The dictionary was compiled without what the query needs.
  kBadInput,         // A word list, or the order of its words, is at fault.
  kLimit,            // A stated limit was passed.
  kInvalidArgument,  // The call itself is wrong.
};

// `text` made safe for a one-line message: control characters and invalid UTF-8 become \xNN.
MINLEX_EXPORT std::string printable(std::string_view text);

// As printable(), in double quotes and cut short when long.
MINLEX_EXPORT std::string quote(std::string_view text);

// What every minlex function throws: a code, the evidence, and a remedy that each front end words
// in its own terms. what() is one printable line in the terms of the C++ interface.
class MINLEX_EXPORT Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message, int error_number = 0)
      : Error(code, Message(message), error_number) {}
  // This is a template so that a plain text chooses the other constructor.
  template <std::same_as<Message> M = Message>
  Error(ErrorCode code, const M& message, int error_number = 0)
      : std::runtime_error(printable(message.in(library_term))),
        message_(std::make_shared<const Message>(message)),
        code_(code),
        error_number_(error_number) {}

  const Message& message() const noexcept { return *message_; }
  // As what(), in the terms of another front end.
  std::string what_in(Vocabulary vocabulary) const { return printable(message_->in(vocabulary)); }
  ErrorCode code() const noexcept { return code_; }
  // The errno of the system call that failed, or 0.
  int error_number() const noexcept { return error_number_; }

 private:
  std::shared_ptr<const Message> message_;  // Shared, so that copying an error cannot throw.
  ErrorCode code_;
  int error_number_;
};

}  // namespace minlex
