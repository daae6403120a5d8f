#include "cli/net/server_lexicon.h"

#include <algorithm>
#include <utility>

#include "cli/net/token_file.h"

namespace minlex::cli {
namespace {

// To the server, 0 means no limit. One word is enough to tell whether any matches.
std::uint64_t for_server(std::uint64_t limit) {
  return limit == kNoLimit ? 0 : std::max<std::uint64_t>(limit, 1);
}

class ServerProofreader final : public Proofreader {
 public:
  ServerProofreader(const RemoteDictionary& remote, Preferences preferences)
      : remote_(remote), preferences_(std::move(preferences)) {}

  std::vector<bool> accepts(std::span<const std::string_view> words) const override {
    return remote_.accepts(words, preferences_);
  }

  std::vector<Misspelling> check(std::string_view text) const override {
    return remote_.check(text, preferences_);
  }

  std::vector<Correction> correct(std::span<const std::string_view> words,
                                  std::uint64_t limit) const override {
    return remote_.correct(words, limit, preferences_);
  }

 private:
  const RemoteDictionary& remote_;
  Preferences preferences_;
};

class ServerLexicon final : public Lexicon {
  void declare_name(Arguments& arguments) override {
    server_.declare_name(arguments);
    arguments.required("NAME", name_, "The dictionary's name there");
  }
  void declare_options(Arguments& arguments) override { server_.declare_options(arguments); }
  void open(bool /*is_standard_input_taken*/) override {
    remote_ = std::make_unique<RemoteDictionary>(server_.connect().dictionary(name_));
  }

  const DictionaryInfo& info() const override { return remote_->info(); }

  std::vector<bool> contains(std::span<const std::string_view> words) const override {
    return remote_->contains_many(words);
  }

  WordRange with_prefix(std::string_view prefix, const Tolerance& folding,
                        std::uint64_t limit) const override {
    return remote_->with_prefix(prefix, for_server(limit), folding);
  }

  WordRange range(std::string_view from, std::optional<std::string_view> to,
                  std::uint64_t limit) const override {
    return remote_->range(from, to, for_server(limit));
  }

  WordRange grep(std::string_view pattern, bool is_textbook, std::uint64_t limit) const override {
    return remote_->grep(pattern, for_server(limit), is_textbook);
  }

  std::uint64_t count_with_prefix(std::string_view prefix,
                                  const Tolerance& folding) const override {
    return remote_->count_with_prefix(prefix, folding);
  }

  WordRange prefixes_of(std::string_view text) const override { return remote_->prefixes_of(text); }

  std::optional<std::string> longest_prefix_of(std::string_view text) const override {
    return remote_->longest_prefix_of(text);
  }

  std::vector<std::optional<std::uint64_t>> ids(
      std::span<const std::string_view> words) const override {
    return remote_->ids(words);
  }

  std::vector<std::optional<std::string>> words(std::span<const std::uint64_t> ids) const override {
    return remote_->words(ids);
  }

  void values(std::span<const std::string_view> words, const OnValue& on_value) const override {
    const std::vector<std::optional<std::string>> found = remote_->values(words);
    for (std::size_t i = 0; i < words.size(); ++i) on_value(words[i], found.at(i));
  }

  std::vector<FuzzyMatch> fuzzy(std::string_view word, const Tolerance& tolerance,
                                std::uint64_t limit) const override {
    return remote_->fuzzy(word, tolerance, for_server(limit));
  }

  std::vector<Completion> complete(std::string_view prefix, const Tolerance& tolerance,
                                   std::uint64_t limit) const override {
    return remote_->complete(prefix, for_server(limit), tolerance);
  }

  std::unique_ptr<Proofreader> proofreader(Preferences preferences) const override {
    return std::make_unique<ServerProofreader>(*remote_, std::move(preferences));
  }

  ServerAddress server_;
  std::string name_;
  std::unique_ptr<RemoteDictionary> remote_;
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
  arguments.nonempty("--token-file", token_file_, "Send the bearer token in this file");
  arguments.number("--timeout-seconds", timeout_,
                   "For each call; 0 for none (default: " + std::to_string(timeout_) + ")", 0,
                   UINT32_MAX);
}

Client ServerAddress::connect() const {
  ClientOptions options = options_;
  options.timeout = std::chrono::seconds(timeout_);
  if (!token_file_.empty()) options.token = read_token_file(token_file_);
  return Client(address_, options);
}

std::unique_ptr<Lexicon> make_server_lexicon() { return std::make_unique<ServerLexicon>(); }

}  // namespace minlex::cli
