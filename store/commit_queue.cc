#include "store/commit_queue.h"

#include <algorithm>

namespace minlex::store {
namespace {

constexpr std::size_t kMostQueuedBytes = 32 << 20;
// What an entry costs besides its bytes. It also bounds the size of its length in a group.
constexpr std::size_t kQueuedOverhead = 256;

}  // namespace

CommitQueue::CommitQueue(Ledger& ledger, Log& log)
    : ledger_(ledger), log_(log), thread_([this](const std::stop_token& stop) { run(stop); }) {}

CommitQueue::~CommitQueue() {
  thread_.request_stop();
  const std::scoped_lock lock(mutex_);
  has_entries_.notify_one();
}

void CommitQueue::submit(std::string entry, Done done, bool may_wait) {
  if (log_.may_repeat_groups()) ensure_key(entry);
  std::unique_lock lock(mutex_);
  if (may_wait) has_room_.wait(lock, [&] { return queued_bytes_ < kMostQueuedBytes; });
  if (queued_bytes_ >= kMostQueuedBytes)
    throw StoreError(StoreFault::kBusy,
                     "too many writes are waiting; try again, or send fewer at once");
  const std::size_t bytes = entry.size() + kQueuedOverhead;
  queue_.push_back({std::move(entry), std::move(done)});
  queued_bytes_ += bytes;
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
  if (!has_entries_.wait_for(lock, kBeforeResting, has_work)) {
    lock.unlock();
    ledger_.rest();
    lock.lock();
    has_entries_.wait(lock, has_work);
  }
  std::vector<Queued> group;
  for (std::size_t bytes = 0; !queue_.empty(); queue_.pop_front()) {
    const std::size_t size = queue_.front().entry.size() + kQueuedOverhead;
    bytes += size;
    if (!group.empty() && bytes > kGroupBytes) break;
    group.push_back(std::move(queue_.front()));
    queued_bytes_ -= size;
  }
  has_room_.notify_all();
  return group;
}

void CommitQueue::commit(std::vector<Queued>& queued, const std::stop_token& stop) {
  std::vector<Verdict> verdicts;
  try {
    if (stop.stop_requested()) throw StoreError(StoreFault::kUnavailable, "the store is closing");
    // A drop still goes through, as it may be the cure.
    if (const std::string fault = ledger_.wait_for_room(stop); !fault.empty()) {
      const Verdict refused{.refusal = std::make_exception_ptr(
                                StoreError(StoreFault::kBusy, "the store is full: " + fault))};
      std::erase_if(queued, [&](const Queued& one) {
        if (adds_data(one.entry)) one.done(refused);
        return adds_data(one.entry);
      });
    }
    std::string group;
    for (const Queued& one : queued) put_text(group, one.entry);
    if (!group.empty()) verdicts = log_.commit(group, stop);
  } catch (const std::exception&) {
    verdicts.assign(queued.size(), {.refusal = std::current_exception()});
  }
  for (std::size_t i = 0; i < queued.size(); ++i) queued[i].done(verdicts[i]);
}

}  // namespace minlex::store
