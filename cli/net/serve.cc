#include <fmt/format.h>

#include <algorithm>

#include "base/system/internal/threads.h"
#include "cli/net/commands.h"
#include "cli/net/live_options.h"
#include "cli/net/sharing_options.h"
#include "cli/net/token_file.h"
#include "minlex/error.h"
#include "server/internal/server.h"

namespace minlex::cli {
namespace {

constexpr const char* kServeDetails =
    R"(A dictionary's name is its file's stem. Port 0 takes any free port, which the log then names.
SIGHUP reloads the dictionaries, the tokens and the certificates. SIGTERM drains and stops.
With --data, the dictionaries live in that folder and can be written. A DICT then only seeds one: a
changed file is used unless the dictionary has had writes.

Example:
  minlex serve words.dawg --http 127.0.0.1:8080
  minlex query 127.0.0.1:50051 contains words automaton
  minlex serve words.dawg --data live
  minlex query 127.0.0.1:50051 add words automatonic)";

class ServeCommand final : public Command {
  void declare(Arguments& arguments) override {
    arguments.describe("Answer queries over gRPC and HTTP", kServeDetails);
    arguments.optional("DICT", options_.paths, "Dictionaries, or folders of *.dawg files", "TEXT");
    arguments.optional("--listen", options_.grpc_address,
                       "HOST:PORT for gRPC (default: " + options_.grpc_address + ")");
    arguments.nonempty("--http", options_.http_address, "HOST:PORT for JSON, metrics and a page");
    arguments.number("--threads", threads_, "Threads that serve (default: one a core)", 0, 1024);
    arguments.flag("--watch", options_.watch, "Reload a dictionary when its file changes");
    arguments.flag("--map", options_.map, "Keep no copies; replace a file only by renaming");
    arguments.nonempty("--tls-cert", options_.tls.certificate,
                       "Use TLS, with this certificate chain");
    arguments.nonempty("--tls-key", options_.tls.key, "The certificate's private key");
    arguments.nonempty("--tls-client-ca", options_.tls.authority,
                       "Require client certificates that this authority signed");
    arguments.nonempty("--token-file", token_file_,
                       "Require one of the bearer tokens in this file");
    declare_sharing(arguments, options_.sharing);
    arguments.choice("--log-format", log_format_, {"text", "json"},
                     "How the log is written (default: text)");
    arguments.number("--slow-query-ms", options_.limits.slow_query_milliseconds,
                     "Log each query that takes this long", 1, UINT32_MAX);
    live_.declare(arguments);
    declare_limits(arguments);
  }

  void declare_limits(Arguments& arguments) {
    constexpr std::uint64_t kYear = 365ULL * 24 * 3600;
    constexpr std::uint64_t kMost = std::uint64_t{1} << 30U;
    const auto limit = [&](const std::string& name, std::uint64_t& value, const std::string& help,
                           std::uint64_t least, std::uint64_t most) {
      arguments.number(name, value, fmt::format("{} (default: {})", help, value), least, most);
    };
    server::Limits& limits = options_.limits;
    limit("--max-message-bytes", limits.message_bytes, "A request, inflated", 1, kMost);
    limit("--max-batch", limits.batch, "Words or ids in a request", 1, kMost);
    limit("--max-results", limits.results, "Words in a page", 1, kMost);
    limit("--max-work", limits.work, "Steps of work for a query", 1, UINT64_MAX);
    limit("--max-streams", limits.streams, "Calls at a time on a connection", 1, 65536);
    limit("--max-resets", limits.resets_a_second, "Cancelled calls a second on a connection", 1,
          kMost);
    limit("--max-connections", limits.connections, "Open connections", 1, kMost);
    limit("--max-buffer-bytes", limits.buffer_bytes, "All waiting requests and replies", 1,
          UINT64_MAX);
    limit("--max-idle-seconds", limits.idle_seconds, "A silent call or connection", 1, kYear);
    limit("--drain-delay-seconds", drain_delay_, "Serving on after SIGTERM, but unhealthy", 0,
          kYear);
    limit("--drain-seconds", drain_time_, "Waiting for running calls after that", 0, kYear);
  }

  Exit run() override {
    if (options_.tls.certificate.empty() && !(options_.tls.key + options_.tls.authority).empty()) {
      throw Error(ErrorCode::kInvalidArgument, "--tls-key and --tls-client-ca need --tls-cert");
    }
    live_.apply(options_);
    check_sharing(options_, !token_file_.empty(), !live_.write_token_file().empty());
    options_.read_tokens = [this] {
      const auto tokens_in = [](const std::string& path) {
        return path.empty() ? std::vector<std::string>() : read_token_file(path);
      };
      return server::Tokens{tokens_in(token_file_), tokens_in(live_.write_token_file())};
    };
    options_.logs_json = log_format_ == "json";
    options_.threads = threads_ == 0 ? usable_cores() : static_cast<unsigned>(threads_);
    options_.drain_delay = std::chrono::seconds(drain_delay_);
    options_.drain_time = std::chrono::seconds(drain_time_);
    return server::serve(options_) ? Exit::kYes : Exit::kError;
  }

  server::ServerOptions options_;
  LiveOptions live_;
  std::string token_file_;
  std::string log_format_;
  std::uint64_t threads_ = 0;
  std::uint64_t drain_delay_ = options_.drain_delay.count();
  std::uint64_t drain_time_ = options_.drain_time.count();
};

}  // namespace

std::unique_ptr<Command> make_serve() { return std::make_unique<ServeCommand>(); }

}  // namespace minlex::cli
