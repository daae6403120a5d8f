#include "server/catalog/reloader.h"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <exception>
#include <utility>

#include "base/internal/flag_terms.h"
#include "server/live/live.h"
#include "server/log.h"

namespace minlex::server {
namespace {

// The files are polled, because inotify misses a swapped symbolic link and changes on a network
// file system.
constexpr std::chrono::milliseconds kPollInterval{200};

}  // namespace

Reloader::Reloader(const ServerOptions& options, ReloadCounts& counts, Live* live)
    : options_(options), counts_(counts), catalog_(options.paths, options.map, live) {
  for (const std::string& path : options.paths) {
    if (!store::is_data_folder(path)) continue;
    throw Error(ErrorCode::kInvalidArgument,
                printable(path) +
                    ": its files lack the latest writes, as it is a data folder; "
                    "serve it with --data");
  }
  snapshot_.sharing = options_.sharing;
  read_tokens();
  read_certificates();
  const Catalog::Report report = catalog_.reload();
  if (!report.faults.empty()) throw Error(ErrorCode::kBadInput, report.faults.front());
  for (const std::string& refusal : report.refusals) log_warning(refusal);
  counts_.verified = catalog_.verified_files();
  snapshot_.dictionaries = catalog_.dictionaries();
  snapshot_.live = live;
  snapshot_.is_live_ready = live != nullptr && live->has_dictionaries();
  if (snapshot_.dictionaries.empty() && !options.watch && live == nullptr) {
    throw Error(ErrorCode::kInvalidArgument,
                printable(options.paths.front()) +
                    ": the folder has no *.dawg file; compile one into it, or add --watch");
  }
}

void Reloader::start(Publish publish) {
  assert(!thread_.joinable());
  publish_ = std::move(publish);
  publish_(snapshot_);
  for (const auto& [name, served] : all_served(snapshot_)) {
    log_info("serving " + describe_served(name, served.lookups->dictionary()));
  }
  thread_ = std::jthread([this](const std::stop_token& stop) { run(stop); });
}

void Reloader::stop() { thread_ = {}; }

void Reloader::request_reload() {
  const std::scoped_lock lock(mutex_);
  is_requested_ = true;
  wake_.notify_one();
}

void Reloader::run(const std::stop_token& stop) {
  for (;;) {
    std::unique_lock lock(mutex_);
    const auto is_requested = [this] { return is_requested_; };
    const bool is_full_reload = options_.watch || is_waiting_for_live()
                                    ? wake_.wait_for(lock, stop, kPollInterval, is_requested)
                                    : wake_.wait(lock, stop, is_requested);
    is_requested_ = false;
    lock.unlock();
    if (stop.stop_requested()) return;
    try {
      refresh(is_full_reload);
    } catch (const std::exception& error) {
      ++counts_.faults;
      log_error(std::string("reload failed: ") + error.what());
    }
  }
}

bool Reloader::is_waiting_for_live() const {
  return snapshot_.live != nullptr && (!snapshot_.is_live_ready || catalog_.has_pending_seeds());
}

void Reloader::refresh(bool is_full_reload) {
  const bool is_live_ready = snapshot_.live != nullptr && snapshot_.live->has_dictionaries();
  Catalog::Report report = is_full_reload ? catalog_.reload() : catalog_.poll();
  if (is_full_reload) {
    for (const auto read : {&Reloader::read_tokens, &Reloader::read_certificates}) {
      try {
        (this->*read)();
      } catch (const Error& error) {
        report.faults.push_back(what_in_flags(error));
      }
    }
  }
  counts_.verified = catalog_.verified_files();
  counts_.faults += report.faults.size();
  for (const std::string& fault : report.faults) log_error("not reloaded: " + fault);
  for (const std::string& refusal : report.refusals) log_warning(refusal);
  if (!is_full_reload && report.changes.empty() && is_live_ready == snapshot_.is_live_ready) return;
  snapshot_.is_live_ready = is_live_ready;
  snapshot_.dictionaries = catalog_.dictionaries();
  ++snapshot_.generation;
  publish_(snapshot_);
  ++counts_.reloads;
  for (const std::string& change : report.changes) log_info(change);
  log_info(fmt::format("reload done: {} changed, {} failed", report.changes.size(),
                       report.faults.size()));
}

void Reloader::read_tokens() {
  if (!options_.read_tokens) return;
  Tokens tokens = options_.read_tokens();
  if (std::ranges::find_first_of(tokens.read, tokens.write) != tokens.read.end()) {
    throw Error(ErrorCode::kBadInput,
                "a token is in both --token-file and --write-token-file, but a read token must not "
                "write; remove it from one");
  }
  snapshot_.read_tokens = std::move(tokens.read);
  snapshot_.write_tokens = std::move(tokens.write);
}

void Reloader::read_certificates() {
  if (!options_.tls.certificate.empty()) snapshot_.tls = wire::TlsContext::for_server(options_.tls);
}

}  // namespace minlex::server
