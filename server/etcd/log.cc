#include "server/etcd/log.h"

#include <thread>

#include "server/etcd/follower.h"
#include "server/etcd/probe.h"
#include "server/etcd/snapshots.h"

namespace minlex::etcd {
namespace {

using namespace std::chrono_literals;

// A write outlasts an election, which with etcd's defaults takes up to two seconds.
constexpr auto kWritePatience = 5s;
constexpr Client::Timeout kPutTimeout = 1500ms;
constexpr auto kPauseAfterAFailure = 50ms;
constexpr std::uint64_t kLongestLog = 128 << 20;

class EtcdLog final : public store::Log {
 public:
  EtcdLog(const server::ServerOptions& options, store::Ledger& ledger, Status& status)
      : replica_{options.etcd, ledger, status, options.store.max_waiting_bytes / 16,
                 !options.data_folder.empty()},
        follower_(replica_, options.detach),
        writer_(options.etcd),
        trimmer_(options.etcd),
        prober_(options.etcd) {
    follower_.catch_up_at_start();
    following_ = std::jthread([this](const std::stop_token& stop) { follower_.follow(stop); });
    probing_ = std::jthread(
        [this](const std::stop_token& stop) { keep_probing(prober_, replica_, stop); });
    if (!replica_.may_write) return;
    trimming_ = std::jthread(
        [this](const std::stop_token& stop) { keep_log_short(trimmer_, replica_, stop); });
  }

  // The verdicts come from the follower, when it meets the group in its place in the log.
  std::vector<store::Verdict> commit(std::string_view group, const std::stop_token& stop) override {
    std::unique_lock lock(replica_.mutex);
    wait_until_writable(lock, stop);
    replica_.awaited_key = replica_.keys.new_group(replica_.standing.position);
    replica_.verdicts.reset();
    std::string fault;
    for (const auto deadline = Clock::now() + kWritePatience;
         Clock::now() < deadline && !stop.stop_requested();) {
      const std::int64_t head_modified = replica_.head_modified;
      const Transaction put = put_of(group);
      lock.unlock();
      fault = fault_of(put);
      lock.lock();
      replica_.has_changed.wait_until(
          lock, stop, fault.empty() ? deadline : Clock::now() + kPauseAfterAFailure,
          [&] { return replica_.verdicts || replica_.head_modified != head_modified; });
      if (auto verdicts = std::exchange(replica_.verdicts, std::nullopt))
        return std::move(*verdicts);
    }
    throw StoreError(StoreFault::kUnavailable,
                     "etcd has not confirmed the write, which may still take effect" +
                         (fault.empty() ? "" : ": " + fault));
  }

  // A follower that catches up from a snapshot does not meet the groups in it.
  bool may_repeat_groups() const noexcept override { return true; }
  std::uint64_t largest_file() const noexcept override { return kLongestLog; }

 private:
  void wait_until_writable(std::unique_lock<std::mutex>& lock, const std::stop_token& stop) {
    const Status& status = replica_.status;
    if (!replica_.has_changed.wait_until(lock, stop, replica_.disconnected_at + kWritePatience,
                                         [&] { return status.is_connected.load(); }))
      throw StoreError(StoreFault::kUnavailable,
                       "this replica is not following etcd: " + replica_.fault);
    if (!replica_.has_changed.wait_for(lock, stop, kWritePatience,
                                       [&] { return status.log_bytes < kLongestLog; }))
      throw StoreError(StoreFault::kBusy, "the log in etcd is waiting to be trimmed; try again");
  }

  // An attempt may reach etcd long after another has succeeded. It then fails, because the key is
  // there until it is trimmed, and it is trimmed only after the head has changed.
  Transaction put_of(std::string_view group) const {
    const Keys& keys = replica_.keys;
    const std::string cluster = cluster_text(replica_.standing.cluster);
    Transaction put;
    require_value(put, keys.cluster, cluster);
    require_modified_at(put, keys.head, replica_.head_modified);
    require_modified_at(put, replica_.awaited_key, 0);
    add_put(put, replica_.awaited_key, group);
    add_put(put, keys.cluster, cluster);
    return put;
  }

  // Returns the empty string if etcd has run the transaction. If its conditions failed, the
  // follower will learn why.
  std::string fault_of(const Transaction& put) {
    try {
      writer_.transact(put, kPutTimeout);
      return {};
    } catch (const Error& error) {
      return reason_of(error);
    }
  }

  Replica replica_;
  Follower follower_;
  Client writer_;
  Client trimmer_;
  Client prober_;
  std::jthread following_;
  std::jthread probing_;
  std::jthread trimming_;
};

}  // namespace

std::unique_ptr<store::Log> make_log(const server::ServerOptions& options, store::Ledger& ledger,
                                     Status& status) {
  return std::make_unique<EtcdLog>(options, ledger, status);
}

}  // namespace minlex::etcd
