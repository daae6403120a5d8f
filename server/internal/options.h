#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "server/internal/limits.h"
#include "server/wire/internal/tls.h"

namespace minlex::server {

struct ServerOptions {
  // Dictionaries, and folders whose *.dawg files are.
  std::vector<std::string> paths;
  bool watch = false;
  // Answer from the files' mappings, not from copies.
  bool map = false;

  std::string grpc_address = "127.0.0.1:50051";
  std::string http_address;  // Empty for none.
  unsigned threads = 1;

  wire::TlsFiles tls;
  // Gives the bearer token, at the start and at each reload. Unset for none.
  std::function<std::string()> read_token;

  Limits limits;
  // After a signal to stop: how long to go on serving while health says no, and then how long
  // running calls may take.
  std::chrono::seconds drain_delay{0};
  std::chrono::seconds drain_time{10};
};

}  // namespace minlex::server
