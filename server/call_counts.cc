#include "server/call_counts.h"

#include <cassert>

#include "server/prometheus.h"

namespace minlex::server {
namespace {

// Calls to further dictionaries are counted under the empty name.
constexpr std::size_t kMostLabels = 1000;

// A load and a store are cheaper than an atomic addition, and suffice as a counter has one writer.
void add(std::atomic<std::uint64_t>& counter, std::uint64_t amount) noexcept {
  counter.store(counter.load(std::memory_order_relaxed) + amount, std::memory_order_relaxed);
}

}  // namespace

CallCounts::CallCounts() : rows_((all_methods().size() + 1) * kPorts) {}

void CallCounts::record(Port port, const Method* method, std::string_view dictionary,
                        StatusCode status, std::chrono::nanoseconds time) noexcept {
  const std::span<const Method> methods = all_methods();
  const std::size_t index = method == nullptr ? methods.size() : method - methods.data();
  assert(index <= methods.size());
  Row& row = rows_[(index * kPorts) + static_cast<std::size_t>(port)];
  std::size_t bucket = 0;
  while (bucket < kBounds.size() && time > std::chrono::microseconds(kBounds[bucket])) ++bucket;
  assert(static_cast<std::size_t>(status) < row.by_status.size());
  add(row.by_status[static_cast<std::size_t>(status)], 1);
  add(row.by_time[bucket], 1);
  add(row.nanoseconds, time.count());
  if (dictionary.empty()) return;

  try {
    const std::scoped_lock lock(mutex_);
    auto sums = by_dictionary_.find(dictionary);
    if (sums == by_dictionary_.end())
      sums = by_dictionary_
                 .try_emplace(std::string(by_dictionary_.size() < kMostLabels ? dictionary : ""))
                 .first;
    Sum& sum = sums->second[{method, status}];
    ++sum.calls;
    sum.nanoseconds += time.count();
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): only the count is lost.
  }
}

void CallCounts::write_row(const std::deque<CallCounts>& threads, std::size_t row,
                           std::string& counts, std::string& times) {
  const auto total = [&](const auto& counter_of) {
    std::uint64_t sum = 0;
    for (const CallCounts& thread : threads) sum += counter_of(thread.rows_[row]);
    return sum;
  };
  const std::size_t method = row / kPorts;
  const std::string labels =
      fmt::format(R"(protocol="{}",method="{}")", row % kPorts == 0 ? "grpc" : "http",
                  method < all_methods().size() ? all_methods()[method].path.substr(1) : "other");
  const std::size_t size_before = counts.size();
  for (std::size_t status = 0; status < std::tuple_size_v<decltype(Row::by_status)>; ++status) {
    const std::uint64_t count = total([&](const Row& one) { return one.by_status[status].load(); });
    if (count == 0) continue;
    counts += fmt::format("minlex_calls_total{{{},status=\"{}\"}} {}\n", labels,
                          status_name(static_cast<StatusCode>(status)), count);
  }
  if (counts.size() == size_before) return;

  std::uint64_t so_far = 0;
  for (std::size_t bucket = 0; bucket <= kBounds.size(); ++bucket) {
    so_far += total([&](const Row& one) { return one.by_time[bucket].load(); });
    const std::string bound = bucket < kBounds.size()
                                  ? fmt::format("{}", static_cast<double>(kBounds[bucket]) / 1e6)
                                  : "+Inf";
    times += fmt::format("minlex_call_seconds_bucket{{{},le=\"{}\"}} {}\n", labels, bound, so_far);
  }
  const std::uint64_t nanoseconds = total([](const Row& one) { return one.nanoseconds.load(); });
  times += fmt::format("minlex_call_seconds_sum{{{0}}} {1}\nminlex_call_seconds_count{{{0}}} {2}\n",
                       labels, in_seconds(nanoseconds), so_far);
}

std::string CallCounts::by_dictionary_text(const std::deque<CallCounts>& threads) {
  std::map<std::string, Sum> by_labels;
  for (const CallCounts& thread : threads) {
    std::unique_lock lock(thread.mutex_);
    const ByDictionary copy = thread.by_dictionary_;
    lock.unlock();
    for (const auto& [dictionary, sums] : copy) {
      for (const auto& [key, sum] : sums) {
        Sum& total = by_labels[fmt::format(R"({},method="{}",status="{}")", label_of(dictionary),
                                           key.first->path.substr(1), status_name(key.second))];
        total.calls += sum.calls;
        total.nanoseconds += sum.nanoseconds;
      }
    }
  }
  std::string counts = heading("dictionary_calls_total", "Finished calls to a dictionary.");
  std::string times = heading("dictionary_call_seconds_total", "The time that they took.");
  for (const auto& [labels, sum] : by_labels) {
    counts += fmt::format("minlex_dictionary_calls_total{{{}}} {}\n", labels, sum.calls);
    times += fmt::format("minlex_dictionary_call_seconds_total{{{}}} {}\n", labels,
                         in_seconds(sum.nanoseconds));
  }
  return counts + times;
}

std::string CallCounts::to_text(const std::deque<CallCounts>& threads) {
  std::string counts = heading("calls_total", "Finished calls.");
  std::string times =
      heading("call_seconds", "From reading a call's headers to its last reply.", "histogram");
  for (std::size_t row = 0; row < (all_methods().size() + 1) * kPorts; ++row)
    write_row(threads, row, counts, times);
  return counts + times + by_dictionary_text(threads);
}

}  // namespace minlex::server
