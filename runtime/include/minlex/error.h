#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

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

// What every minlex function throws. The message is fit to show to a user.
class Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}

  ErrorCode code() const noexcept { return code_; }

 private:
  ErrorCode code_;
};

// `text` made safe for a one-line message: control characters and invalid UTF-8 become \xNN.
std::string printable(std::string_view text);

// As printable(), in double quotes and cut short when long.
std::string quote(std::string_view text);

}  // namespace minlex
