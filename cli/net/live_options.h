#pragma once

#include <cstdint>
#include <string>

#include "cli/framework/command.h"
#include "server/internal/options.h"

namespace minlex::cli {

// The options of `serve` for live dictionaries and replicas.
class LiveOptions {
 public:
  void declare(Arguments& arguments);
  // Throws if one of them would have no effect, or if there is nothing to serve.
  void apply(server::ServerOptions& options) const;

  const std::string& write_token_file() const noexcept { return write_token_file_; }

 private:
  static constexpr std::uint64_t kUnset = UINT64_MAX;

  std::string folder_;
  std::string write_token_file_;
  std::uint64_t max_waiting_bytes_ = kUnset;
  std::uint64_t merge_after_seconds_ = kUnset;
  bool detach_ = false;
  std::string urls_;
  std::string prefix_;
  wire::TlsFiles tls_;
  bool keeps_history_ = false;
};

}  // namespace minlex::cli
