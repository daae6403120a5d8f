#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "minlex/export.h"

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

// What every minlex function throws. The message is one printable line, fit to show to a user.
class MINLEX_EXPORT Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message, int error_number = 0)
      : std::runtime_error(printable(message)), code_(code), error_number_(error_number) {}

  ErrorCode code() const noexcept { return code_; }
  // The errno of the system call that failed, or 0.
  int error_number() const noexcept { return error_number_; }

 private:
  ErrorCode code_;
  int error_number_;
};

}  // namespace minlex
