#pragma once

#include <memory>
#include <string>

#include "cli/queries/query_command.h"
#include "minlex/client.h"

namespace minlex::cli {

// The SERVER argument, which is a HOST:PORT, and the options for connecting to that server.
class ServerAddress {
 public:
  void declare_name(Arguments& arguments);
  void declare_options(Arguments& arguments);

  Client connect() const;

 private:
  std::string address_;
  ClientOptions options_;
  std::string token_file_;
  std::uint64_t timeout_ = std::chrono::ceil<std::chrono::seconds>(options_.timeout).count();
};

void declare_min_revision(Arguments& arguments, std::uint64_t& revision);

std::unique_ptr<LexiconSource> make_server_source();

}  // namespace minlex::cli
