// The subcommand `check` with a dictionary that is on a server.

#include "cli/check/check_job.h"
#include "cli/net/commands.h"
#include "cli/net/server_address.h"

namespace minlex::cli {
namespace {

class ServerCheckCommand final : public QueryCommand {
 public:
  ServerCheckCommand() : QueryCommand(make_server_source()) {}

 private:
  void declare_query(Arguments& arguments) override { job_.declare(arguments); }
  bool reads_standard_input() const override { return job_.reads_standard_input(); }

  Exit query(const Lexicon& lexicon) override {
    const std::shared_ptr<const Lexicon> shared = lexicon.with_preferences({});
    return job_.run([&](const Settings& /*settings*/) { return std::shared_ptr(shared); });
  }

  CheckJob job_;
};

}  // namespace

std::unique_ptr<Command> make_server_check() { return std::make_unique<ServerCheckCommand>(); }

}  // namespace minlex::cli
