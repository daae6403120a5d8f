#include "server/live/live.h"

#include <boost/asio/post.hpp>
#include <boost/asio/thread_pool.hpp>

#include "server/etcd/log.h"
#include "server/log.h"
#include "server/service/outcome.h"
#include "server/sleep.h"

namespace minlex::server {
namespace {

constexpr std::size_t kErrandThreads = 4;
constexpr unsigned kMostErrands = 64;
constexpr std::uint64_t kMostUploadedBytes = 1 << 30;

std::unique_ptr<store::Disk> disk_for(const ServerOptions& options) {
  if (options.data_folder.empty()) return nullptr;
  for (const std::string& path : options.paths) {
    if (std::error_code ignored; std::filesystem::equivalent(path, options.data_folder, ignored)) {
      throw Error(ErrorCode::kInvalidArgument,
                  printable(path) + ": the folder of --data cannot be a DICT too; use another");
    }
  }
  return store::open_disk(options.data_folder);
}

store::EngineOptions engine_options(const ServerOptions& options, etcd::Status* status,
                                    RevisionWaits& waits) {
  store::EngineOptions engine{
      .store = options.store,
      .detach = options.detach && status == nullptr,
      .on_publish = [&waits](std::uint64_t revision) { waits.reach(revision); }};
  engine.store.on_warning = log_warning;
  if (status != nullptr) {
    engine.make_shared_log = [&options, status](store::Ledger& ledger) {
      return etcd::make_log(options, ledger, *status);
    };
  }
  return engine;
}

}  // namespace

Live::Live(const ServerOptions& options)
    : has_folder_(!options.data_folder.empty()),
      etcd_(options.etcd.urls.empty() ? nullptr : std::make_unique<etcd::Status>()),
      engine_(disk_for(options), engine_options(options, etcd_.get(), waits_)),
      transfers_(std::min(engine_.largest_file(), kMostUploadedBytes)),
      errand_threads_(std::make_unique<boost::asio::thread_pool>(kErrandThreads)),
      timer_([this](const std::stop_token& stop) {
        while (sleep_unless_stopped(std::chrono::milliseconds(500), stop)) {
          waits_.fail_overdue(RevisionWaits::Clock::now());
          transfers_.drop_idle(Transfers::Clock::now());
        }
      }) {}

Live::~Live() = default;

bool Live::seed(const std::string& name, const Dictionary& file) {
  using store::SeedUse;
  const SeedUse use =
      has_dictionaries() ? ledger().use_of_seed(name, file.info().checksum) : SeedUse::kLoad;
  if (use == SeedUse::kNone) return false;
  if (!has_folder_) throw StoreError(StoreFault::kConflict, "without --data, a replica only reads");
  if (!takes_writes()) throw StoreError(StoreFault::kUnavailable, "etcd cannot be reached");
  engine_.commit_file(store::EntryKind::kSeed, name, file, {});
  return use == SeedUse::kLoad;
}

Later Live::errand(Answer work) {
  return [this, work = std::move(work)](WriteBatcher& /*writes*/, Resume resume) {
    if (++errands_ > kMostErrands) {
      --errands_;
      throw StoreError(StoreFault::kBusy, "too many files are being sent; try again");
    }
    boost::asio::post(*errand_threads_, [this, work, resume = std::move(resume)] {
      Answer answer = settle(work);
      --errands_;
      resume(std::move(answer));
    });
  };
}

}  // namespace minlex::server
