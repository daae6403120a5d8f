#include "store/upkeep.h"

#include <fmt/format.h>
#include <sched.h>

#include <algorithm>
#include <future>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace minlex::store {
namespace {

// A merge takes time in proportion to the file, so a larger file waits for more changes.
constexpr std::uint64_t kLeastBytesToMerge = 4 << 20;
// Merges of a quiet dictionary take at most one part in so many of the time.
constexpr int kRestAfterAMerge = 50;
constexpr std::chrono::seconds kRetryTime{1};

// Runs `work` on a thread that gives way to queries. It holds no lock that they need.
void run_in_background(const std::function<void()>& work) {
  std::async(std::launch::async, [&] {
#ifdef __linux__
    [[maybe_unused]] const int ignored = ::nice(19);  // On Linux, this is the thread's alone.
#endif
    work();
  }).get();
}

}  // namespace

void Upkeep::start(Ledger& ledger, const StoreOptions& options) {
  ledger_ = &ledger;
  options_ = &options;
  thread_ = std::jthread([this](const std::stop_token& stop) { run(stop); });
}

void Upkeep::wake() {
  const std::scoped_lock lock(mutex_);
  is_woken_ = true;
  wake_.notify_one();
}

void Upkeep::run(const std::stop_token& stop) {
  while (!stop.stop_requested()) {
    Task task;
    try {
      task = next_task(ledger_->backlog());
    } catch (const std::exception& error) {
      ledger_->set_upkeep_fault(error.what());
    }
    if (task.due <= Clock::now()) {
      perform(task);
      continue;
    }
    std::unique_lock lock(mutex_);
    wake_.wait_until(lock, stop, std::min(task.due, Clock::now() + std::chrono::hours(1)),
                     [&] { return is_woken_; });
    is_woken_ = false;
  }
}

// Tasks that hold writers up are due long ago: first the snapshot, and then the largest merge.
Upkeep::Task Upkeep::next_task(const Ledger::Backlog& backlog) {
  Task next;
  std::map<std::string, Failure> failures;
  const auto consider = [&](const std::string& dictionary, Clock::time_point due) {
    if (const auto failure = failures_.find(dictionary); failure != failures_.end()) {
      due = std::max(due, failure->second.retry);
      failures.insert(*failure);
    }
    if (due < next.due) next = {due, dictionary};
  };
  if (backlog.is_log_long || backlog.has_unsaved_files)
    consider({}, backlog.is_log_long ? Clock::time_point::min() : next_snapshot_);
  const std::uint64_t most = options_->max_waiting_bytes;
  for (const Ledger::Backlog::Waiting& one : backlog.dictionaries) {
    const bool is_urgent =
        one.bytes >= std::min(std::max(kLeastBytesToMerge, one.file_bytes), most / 4) ||
        backlog.waiting_bytes >= most * 3 / 8;
    const Clock::duration rest =
        std::max<Clock::duration>(options_->merge_after, kRestAfterAMerge * one.last_merge_time);
    consider(one.name,
             is_urgent ? Clock::time_point() - Clock::duration(one.bytes) : one.last_write + rest);
  }
  if (failures.empty() && !failures_.empty()) ledger_->set_upkeep_fault({});
  failures_ = std::move(failures);
  return next;
}

void Upkeep::perform(const Task& task) {
  const Clock::time_point start = Clock::now();
  const bool is_snapshot = task.dictionary.empty();
  try {
    if (is_snapshot) {
      ledger_->checkpoint();
      next_snapshot_ = Clock::now() + options_->merge_after;
    } else if (ledger_->versions().find(task.dictionary)) {
      ledger_->merge(task.dictionary, run_in_background);
    }
    if (failures_.erase(task.dictionary) != 0 && failures_.empty()) ledger_->set_upkeep_fault({});
  } catch (const std::exception& error) {
    const std::string job = is_snapshot ? "saving a snapshot" : "merging " + quote(task.dictionary);
    const std::string message = fmt::format("{} failed: {}", job, error.what());
    Failure& failure = failures_[task.dictionary];
    if (failure.message != message) ledger_->warn(message);
    failure = {Clock::now() + std::max<Clock::duration>(kRetryTime, 4 * (Clock::now() - start)),
               message};
    ledger_->set_upkeep_fault(job + " fails, and the store's log of warnings says why");
  }
#ifdef __GLIBC__
  ::malloc_trim(0);
#endif
}

}  // namespace minlex::store
