#pragma once

#include <string>
#include <string_view>

namespace minlex::wire {

struct Address {
  std::string host;
  std::string port;
};

// Parses HOST:PORT or [IPV6]:PORT, and throws Error for anything else. If the host is left out, as
// in ":80" or "80", it is 127.0.0.1.
Address parse_address(std::string_view text);

}  // namespace minlex::wire
