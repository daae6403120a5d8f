#pragma once

#include <string>
#include <string_view>

namespace minlex::wire {

struct Address {
  std::string host;
  std::string port;
};

// Reads HOST:PORT or [IPV6]:PORT. With no host, as in ":80" or "80", it is 127.0.0.1.
Address parse_address(std::string_view text);

}  // namespace minlex::wire
