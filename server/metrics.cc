#include "server/metrics.h"

#include "server/live/live.h"
#include "server/process.h"
#include "server/prometheus.h"

namespace minlex::server {
namespace {

using AllServed = std::map<std::string, Served>;

template <typename Number>
std::string metric(std::string_view name, std::string_view help, const Number& value) {
  return heading(name, help) + fmt::format("minlex_{} {}\n", name, +value);
}

std::string by_dictionary(const AllServed& all, std::string_view name, std::string_view help,
                          const auto& value_of) {
  std::string text = heading(name, help);
  for (const auto& [dictionary, served] : all)
    text += fmt::format("minlex_{}{{{}}} {}\n", name, label_of(dictionary), +value_of(served));
  return text;
}

// The checksum is exported as a label, because a sample's value is a double and holds only 53 bits.
// A live dictionary's is that of its last file, so that each write does not start a new series.
std::string checksums_of(const AllServed& all) {
  std::string text = heading("dictionary_info", "Each dictionary's checksum.");
  for (const auto& [name, served] : all) {
    text += fmt::format("minlex_dictionary_info{{{},checksum=\"{}\"}} 1\n", label_of(name),
                        checksum_text(served.file().info()));
  }
  return text;
}

std::string live_dictionary_metrics(const AllServed& all) {
  using store::Lineage;
  const auto counter = [&](std::string_view name, std::string_view help, auto Lineage::* count) {
    return by_dictionary(all, name, help,
                         [&](const Served& one) { return (one.version->lineage().*count).load(); });
  };
  return by_dictionary(all, "dictionary_revision", "The revision of the last write.",
                       [](const Served& one) { return one.version->state().revision; }) +
         by_dictionary(all, "waiting_changes", "Changed words that wait for a merge.",
                       [](const Served& one) { return one.version->state().words.words(); }) +
         by_dictionary(all, "waiting_bytes", "The size of those changes.",
                       [](const Served& one) { return one.version->state().words.bytes(); }) +
         counter("writes_total", "Applied batches.", &Lineage::writes) +
         counter("added_words_total", "Words that they added.", &Lineage::added) +
         counter("removed_words_total", "Words that they removed.", &Lineage::removed) +
         counter("merges_total", "Finished merges.", &Lineage::merges) +
         by_dictionary(all, "merge_seconds_total", "The time that they took.",
                       [](const Served& one) {
                         return in_seconds(one.version->lineage().merge_nanoseconds);
                       });
}

std::string store_metrics(const Live& live) {
  const store::Ledger::Counts& counts = live.ledger().counts();
  return metric("revision", "The revision of the last write to any dictionary.",
                live.versions().revision()) +
         metric("log_groups_total", "Groups of writes that were logged together.", counts.groups) +
         metric("log_bytes", "The log since the last snapshot.", counts.log_bytes) +
         metric("log_faults_total", "Groups that could not be logged.", counts.log_faults) +
         metric("snapshots_total", "Snapshots saved in the data folder.", counts.snapshots) +
         metric("upkeep_faults_total", "Failed merges and snapshots.", counts.upkeep_faults) +
         metric("write_delay_seconds_total", "The time for which writes were slowed or held up.",
                in_seconds(counts.delay_nanoseconds));
}

std::string replica_metrics(const etcd::Status& etcd) {
  return metric("etcd_connected", "1 while the replica follows etcd.", etcd.is_connected) +
         metric("etcd_lag_seconds", "The time since it last knew that it had every write.",
                etcd.lag_seconds()) +
         metric("etcd_log_bytes", "The log in etcd since the last snapshot.", etcd.log_bytes) +
         metric("etcd_faults_total", "Failures to follow etcd or to trim it.", etcd.faults) +
         metric("etcd_snapshots_read_total", "Snapshots that it caught up from.",
                etcd.snapshots_read) +
         metric("etcd_snapshots_written_total", "Snapshots that it put in etcd.",
                etcd.snapshots_written);
}

}  // namespace

std::string Metrics::to_text(const Snapshot& snapshot) const {
  const AllServed all = all_served(snapshot);
  std::string text =
      CallCounts::to_text(calls) + metric("connections", "Open connections.", connections) +
      metric("refused_connections_total", "Connections past the limit.", refused_connections) +
      metric("accept_errors_total", "Failures to accept a connection.", accept_errors) +
      metric("buffered_bytes", "Requests and replies that wait.", buffered_bytes) +
      metric("pinned_bytes", "Replaced dictionaries that calls still hold.", pins.bytes()) +
      metric("process_resident_memory_bytes", "The server's memory.", resident_bytes()) +
      metric("verified_files_total", "Files read and verified.", reloading.verified) +
      metric("worker_queries_total", "Queries that needed a worker.", worker_queries) +
      metric("reloads_total", "Finished reloads.", reloading.reloads) +
      metric("reload_faults_total", "Files that failed to reload.", reloading.faults) +
      by_dictionary(all, "dictionary_words", "Words served.",
                    [](const Served& one) { return one.lookups->info().words; }) +
      by_dictionary(all, "dictionary_bytes", "Bytes served.",
                    [](const Served& one) { return one.file().info().bytes; }) +
      checksums_of(all);
  if (snapshot.live == nullptr) return text;
  text += live_dictionary_metrics(all) + store_metrics(*snapshot.live);
  return snapshot.live->etcd() == nullptr ? text : text + replica_metrics(*snapshot.live->etcd());
}

}  // namespace minlex::server
