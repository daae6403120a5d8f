#include "store/commit_queue.h"

#include <algorithm>
#include <span>

namespace minlex::store {
namespace {

constexpr std::size_t kMostQueuedBytes = 32 << 20;

StoreError busy(const std::string& reason) { return {StoreFault::kBusy, reason}; }

}  // namespace

CommitQueue::CommitQueue(Ledger& ledger, Log& log)
    : ledger_(ledger), log_(log), thread_([this](const std::stop_token& stop) { run(stop); }) {}

CommitQueue::~CommitQueue() {
  thread_.request_stop();
  const std::scoped_lock lock(mutex_);
  has_entries_.notify_one();
}

void CommitQueue::submit(std::vector<std::string> entries, Done done, bool may_wait) {
  Queued queued{std::move(entries), std::move(done)};
  for (std::string& entry : queued.entries) {
    if (log_.may_repeat_groups()) ensure_key(entry);
    queued.bytes += size_of(entry);
  }
  std::unique_lock lock(mutex_);
  if (may_wait) has_room_.wait(lock, [&] { return queued_bytes_ < kMostQueuedBytes; });
  if (queued_bytes_ >= kMostQueuedBytes) {
    lock.unlock();
    return queued.refuse(busy("too many writes are waiting; try again, or send fewer at once"));
  }
  queued_entries_ += queued.entries.size();
  queued_bytes_ += queue_.emplace_back(std::move(queued)).bytes;
  if (queued_entries_ < entries_to_wake_for_ && queued_bytes_ < kGroupBytes) return;
  lock.unlock();
  has_entries_.notify_one();
}

void CommitQueue::run(const std::stop_token& stop) {
  for (;;) {
    std::vector<Queued> group = take_group(stop);
    if (group.empty()) return;
    commit(group, stop);
  }
}

std::vector<CommitQueue::Queued> CommitQueue::take_group(const std::stop_token& stop) {
  constexpr std::chrono::milliseconds kBeforeResting{10};
  const auto has_work = [&] { return !queue_.empty() || stop.stop_requested(); };
  std::unique_lock lock(mutex_);
  entries_to_wake_for_ = expected_entries_;
  has_entries_.wait_until(lock, expected_until_, [&] {
    return queued_entries_ >= expected_entries_ || queued_bytes_ >= kGroupBytes ||
           stop.stop_requested();
  });
  entries_to_wake_for_ = 1;
  if (!has_entries_.wait_for(lock, kBeforeResting, has_work)) {
    lock.unlock();
    ledger_.rest();
    lock.lock();
    has_entries_.wait(lock, has_work);
  }
  std::vector<Queued> group;
  for (std::size_t bytes = 0; !queue_.empty(); queue_.pop_front()) {
    const std::size_t size = queue_.front().bytes;
    bytes += size;
    if (!group.empty() && bytes > kGroupBytes) break;
    queued_entries_ -= group.emplace_back(std::move(queue_.front())).entries.size();
    queued_bytes_ -= size;
  }
  has_room_.notify_all();
  return group;
}

void CommitQueue::expect_writers(std::size_t answered, std::chrono::nanoseconds commit_time) {
  constexpr std::chrono::nanoseconds kLongestWait = std::chrono::milliseconds(1);
  const std::scoped_lock lock(mutex_);
  expected_entries_ = answered + queued_entries_;
  expected_until_ = std::chrono::steady_clock::now() + std::min(4 * commit_time, kLongestWait);
}

void CommitQueue::commit(std::vector<Queued>& queued, const std::stop_token& stop) {
  std::vector<Verdict> verdicts;
  try {
    if (stop.stop_requested()) throw StoreError(StoreFault::kUnavailable, "the store is closing");
    // A drop still goes through, as it may be the cure.
    if (const std::string fault = ledger_.wait_for_room(stop); !fault.empty()) {
      std::erase_if(queued, [&](const Queued& some) {
        const bool is_refused = std::ranges::any_of(some.entries, adds_data);
        if (is_refused) some.refuse(busy("the store is full: " + fault));
        return is_refused;
      });
    }
    group_.clear();
    for (const Queued& some : queued) {
      for (const std::string& entry : some.entries) put_text(group_, entry);
    }
    const auto start = std::chrono::steady_clock::now();
    if (!group_.empty()) verdicts = log_.commit(group_, stop);
    expect_writers(verdicts.size(), std::chrono::steady_clock::now() - start);
  } catch (const std::exception& error) {
    for (const Queued& some : queued) some.refuse(error);
    return;
  }
  std::span<const Verdict> rest(verdicts);
  for (const Queued& some : queued) {
    const auto own = rest.first(some.entries.size());
    rest = rest.subspan(own.size());
    some.done({own.begin(), own.end()});
  }
}

}  // namespace minlex::store
