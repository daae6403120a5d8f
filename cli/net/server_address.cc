#include "cli/net/server_address.h"

#include <algorithm>
#include <utility>

#include "cli/net/token_file.h"
#include "minlex/remote_lexicon.h"

namespace minlex::cli {
namespace {

class ServerArguments final : public LexiconSource {
  void declare_name(Arguments& arguments) override {
    server_.declare_name(arguments);
    arguments.required("NAME", name_, "The dictionary's name there");
  }
  void declare_options(Arguments& arguments) override {
    declare_min_revision(arguments, min_revision_);
    server_.declare_options(arguments);
  }

  std::shared_ptr<const Lexicon> open(const Needs& needs) override {
    const Client client = server_.connect();
    try {
      const RemoteDictionary dictionary = client.dictionary(name_, min_revision_);
      if (const std::optional<std::uint64_t> revision = dictionary.revision())
        live_facts_ = {{"revision", *revision}, {"waiting_changes", dictionary.waiting_changes()}};
      has_records_ = dictionary.info().records.has_value();
      return lexicon_of(dictionary);
    } catch (const CallError& error) {
      // A public dictionary is not described without a token, but it answers some queries.
      if (error.status() != StatusCode::kUnauthenticated || !needs.may_be_public) throw;
      return lexicon_of(client, name_, min_revision_);
    }
  }
  bool has_records() const override { return has_records_; }
  Counts more_facts() const override { return live_facts_; }

  ServerAddress server_;
  std::string name_;
  std::uint64_t min_revision_ = 0;
  Counts live_facts_;
  bool has_records_ = false;
};

}  // namespace

void ServerAddress::declare_name(Arguments& arguments) {
  arguments.required("SERVER", address_, "Its HOST:PORT");
}

void ServerAddress::declare_options(Arguments& arguments) {
  arguments.flag("--tls", options_.tls, "Use TLS, trusting the system's authorities");
  arguments.nonempty("--tls-ca", options_.authority_file, "Use TLS, trusting this authority");
  arguments.nonempty("--tls-cert", options_.certificate_file, "Show this client certificate");
  arguments.nonempty("--tls-key", options_.key_file, "The certificate's private key");
  arguments.nonempty("--token-file", token_file_, "Send the first bearer token in this file");
  arguments.number("--timeout-seconds", timeout_,
                   "For each call; 0 for none (default: " + std::to_string(timeout_) + ")", 0,
                   UINT32_MAX);
}

Client ServerAddress::connect() const {
  ClientOptions options = options_;
  options.timeout = std::chrono::seconds(timeout_);
  if (!token_file_.empty()) options.token = read_token_file(token_file_).front();
  return Client(address_, options);
}

void declare_min_revision(Arguments& arguments, std::uint64_t& revision) {
  arguments.number("--min-revision", revision,
                   "Wait until the server has the write of this revision");
}

std::unique_ptr<LexiconSource> make_server_source() { return std::make_unique<ServerArguments>(); }

}  // namespace minlex::cli
