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
  // The dictionary files to serve, and folders whose *.dawg files are all served.
  std::vector<std::string> paths;
  bool watch = false;
  // Serve from memory mappings of the files, not from copies.
  bool map = false;

  std::string grpc_address = "127.0.0.1:50051";
  std::string http_address;  // If empty, there is no HTTP port.
  unsigned threads = 1;

  wire::TlsFiles tls;
  // Returns the bearer token. It is called at the start and at each requested reload. If it is
  // unset, calls need no token.
  std::function<std::string()> read_token;

  Limits limits;
  // After a signal to stop, the server goes on serving for `drain_delay` while health checks report
  // NOT_SERVING. Running calls then have `drain_time` to finish.
  std::chrono::seconds drain_delay{0};
  std::chrono::seconds drain_time{10};
};

}  // namespace minlex::server
