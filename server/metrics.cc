#include "server/metrics.h"

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <cassert>
#include <numeric>

namespace minlex::server {
namespace {

constexpr std::size_t kPorts = 2;

// A load and a store are cheaper than an atomic addition, and suffice as a counter has one writer.
void add(std::atomic<std::uint64_t>& counter, std::uint64_t amount) noexcept {
  counter.store(counter.load(std::memory_order_relaxed) + amount, std::memory_order_relaxed);
}

std::string heading(std::string_view name, std::string_view type, std::string_view help) {
  return fmt::format("# HELP minlex_{0} {2}\n# TYPE minlex_{0} {1}\n", name, type, help);
}

std::string unlabelled_metric(std::string_view name, std::string_view help, std::uint64_t value) {
  return heading(name, name.ends_with("_total") ? "counter" : "gauge", help) +
         fmt::format("minlex_{} {}\n", name, value);
}

std::string label_of(const std::string& dictionary) {
  return fmt::format(
      R"(dictionary="{}")",
      absl::StrReplaceAll(dictionary, {{"\\", "\\\\"}, {"\"", "\\\""}, {"\n", "\\n"}}));
}

std::string by_dictionary(std::string_view name, std::string_view help,
                          const Dictionaries& dictionaries, std::uint64_t DictionaryInfo::* fact) {
  std::string text = heading(name, "gauge", help);
  for (const auto& [stem, lexicon] : dictionaries) {
    text += fmt::format("minlex_{}{{{}}} {}\n", name, label_of(stem), lexicon.info().*fact);
  }
  return text;
}

// The checksum is exported as a label, because a sample's value is a double and holds only 53 bits.
std::string checksums_of(const Dictionaries& dictionaries) {
  std::string text = heading("dictionary_info", "gauge", "Each dictionary's checksum.");
  for (const auto& [stem, lexicon] : dictionaries) {
    text += fmt::format("minlex_dictionary_info{{{},checksum=\"{}\"}} 1\n", label_of(stem),
                        checksum_text(lexicon.info()));
  }
  return text;
}

}  // namespace

CallCounts::CallCounts() : rows_((all_methods().size() + 1) * kPorts) {}

void CallCounts::record(Port port, const Method* method, StatusCode status,
                        std::chrono::nanoseconds time) noexcept {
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
}

void Metrics::write_calls(std::string& counts, std::string& times, std::size_t row) const {
  const auto total = [&](const auto& counter_of) {
    std::uint64_t sum = 0;
    for (const CallCounts& thread : calls) sum += counter_of(thread.rows_[row]);
    return sum;
  };
  using Row = CallCounts::Row;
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
  for (std::size_t bucket = 0; bucket <= CallCounts::kBounds.size(); ++bucket) {
    so_far += total([&](const Row& one) { return one.by_time[bucket].load(); });
    const std::string bound =
        bucket < CallCounts::kBounds.size()
            ? fmt::format("{}", static_cast<double>(CallCounts::kBounds[bucket]) / 1e6)
            : "+Inf";
    times += fmt::format("minlex_call_seconds_bucket{{{},le=\"{}\"}} {}\n", labels, bound, so_far);
  }
  const std::uint64_t nanoseconds = total([](const Row& one) { return one.nanoseconds.load(); });
  times += fmt::format("minlex_call_seconds_sum{{{0}}} {1}\nminlex_call_seconds_count{{{0}}} {2}\n",
                       labels, static_cast<double>(nanoseconds) / 1e9, so_far);
}

std::string Metrics::to_text(const Dictionaries& dictionaries) const {
  std::string counts = heading("calls_total", "counter", "Finished calls.");
  std::string times =
      heading("call_seconds", "histogram", "From reading a call's headers to its last reply.");
  for (std::size_t row = 0; row < (all_methods().size() + 1) * kPorts; ++row) {
    write_calls(counts, times, row);
  }
  return counts + times + unlabelled_metric("connections", "Open connections.", connections) +
         unlabelled_metric("refused_connections_total", "Connections past the limit.",
                           refused_connections) +
         unlabelled_metric("accept_errors_total", "Failures to accept a connection.",
                           accept_errors) +
         unlabelled_metric("buffered_bytes", "Requests and replies that wait.", buffered_bytes) +
         unlabelled_metric("pinned_bytes", "Replaced dictionaries that calls still hold.",
                           pins.bytes()) +
         unlabelled_metric("verified_files_total", "Files read and verified.", reloading.verified) +
         unlabelled_metric("worker_queries_total", "Queries that needed a worker.",
                           worker_queries) +
         unlabelled_metric("reloads_total", "Finished reloads.", reloading.reloads) +
         unlabelled_metric("reload_faults_total", "Files that failed to reload.",
                           reloading.faults) +
         by_dictionary("dictionary_words", "Words served.", dictionaries, &DictionaryInfo::words) +
         by_dictionary("dictionary_bytes", "Bytes served.", dictionaries, &DictionaryInfo::bytes) +
         checksums_of(dictionaries);
}

}  // namespace minlex::server
