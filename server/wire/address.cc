#include "server/wire/internal/address.h"

#include <charconv>
#include <cstdint>

#include "minlex/error.h"

namespace minlex::wire {

Address parse_address(std::string_view text) {
  const std::size_t colon = text.rfind(':');
  std::string_view host = colon == std::string_view::npos ? "" : text.substr(0, colon);
  const std::string_view port = text.substr(colon + 1);
  const bool is_bracketed = host.starts_with('[') && host.ends_with(']');
  if (is_bracketed) host = host.substr(1, host.size() - 2);

  std::uint16_t number = 0;
  const auto [end, error] = std::from_chars(port.data(), port.data() + port.size(), number);
  if (error != std::errc() || end != port.data() + port.size() ||
      host.find_first_of(is_bracketed ? "/ " : "/ :") != std::string_view::npos) {
    throw Error(ErrorCode::kInvalidArgument,
                quote(text) + " is not an address; give HOST:PORT, such as 127.0.0.1:50051");
  }
  return {std::string(host.empty() ? "127.0.0.1" : host), std::string(port)};
}

}  // namespace minlex::wire
