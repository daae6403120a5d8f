#pragma once

#include <boost/json.hpp>
#include <optional>
#include <string>

#include "compiler/input/internal/byte_source.h"

namespace minlex::cli {

// The base protocol of a language server on standard input and output: JSON-RPC, with a header that
// gives each message's size.
class Connection {
 public:
  // Returns the next message's body, or nullopt at the end of the input. Throws if the header is
  // malformed, as the next message could then not be found.
  std::optional<std::string> receive();
  // Returns whether more input has already arrived.
  bool has_input() const;

  static void send(boost::json::object message);

 private:
  BufferedSource input_{std::make_unique<FileSource>("-")};
};

// Returns JSON with U+FFFD for each escape of half a surrogate pair, which an editor's buffer may
// hold.
std::string without_lone_surrogates(std::string json);

}  // namespace minlex::cli
