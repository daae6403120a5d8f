#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "minlex/store.h"
#include "server/internal/limits.h"
#include "server/internal/sharing.h"
#include "server/wire/internal/tls.h"

namespace minlex::server {

// The bearer tokens that allow reading, and those that allow writing too.
struct Tokens {
  std::vector<std::string> read;
  std::vector<std::string> write;
};

struct EtcdOptions {
  std::vector<std::string> urls;
  wire::TlsFiles tls;
  std::string prefix = "/minlex/";  // Of all the keys.
  bool keeps_history = false;       // Leaves compacting to etcd's own settings.
};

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
  // It is called at the start and at each requested reload. If it is unset, there are no tokens.
  std::function<Tokens()> read_tokens;
  Sharing sharing;

  // With either of the first two, the dictionaries are live. Only with a folder may clients write.
  std::string data_folder;
  EtcdOptions etcd;
  StoreOptions store;
  bool detach = false;

  bool logs_json = false;

  Limits limits;
  // After a signal to stop, the server goes on serving for `drain_delay` while health checks report
  // NOT_SERVING. Running calls then have `drain_time` to finish.
  std::chrono::seconds drain_delay{0};
  std::chrono::seconds drain_time{10};
};

}  // namespace minlex::server
