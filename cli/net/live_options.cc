#include "cli/net/live_options.h"

#include <fmt/format.h>

#include <algorithm>

namespace minlex::cli {
namespace {

void refuse_if(bool is_wrong, const char* message) {
  if (is_wrong) throw Error(ErrorCode::kInvalidArgument, message);
}

}  // namespace

void LiveOptions::declare(Arguments& arguments) {
  const StoreOptions usual;
  arguments.nonempty("--data", folder_, "Take writes, and keep the dictionaries in this folder");
  arguments.nonempty("--write-token-file", write_token_file_,
                     "Writes need one of the bearer tokens in this file");
  arguments.number(
      "--max-waiting-bytes", max_waiting_bytes_,
      fmt::format("Changes that wait for a merge (default: {})", usual.max_waiting_bytes), 4096,
      1U << 30U);
  arguments.number("--merge-after-seconds", merge_after_seconds_,
                   fmt::format("Merge after so long without a write (default: {})",
                               usual.merge_after.count() / 1000),
                   0, 365ULL * 24 * 3600);
  arguments.nonempty("--etcd", urls_, "Be a replica, with the log in etcd at URL[,URL...]");
  arguments.nonempty("--etcd-prefix", prefix_,
                     "The start of its keys (default: " + server::EtcdOptions().prefix + ")");
  arguments.nonempty("--etcd-ca", tls_.authority, "The authority that signed etcd's certificate");
  arguments.nonempty("--etcd-cert", tls_.certificate, "Show etcd this client certificate");
  arguments.nonempty("--etcd-key", tls_.key, "That certificate's private key");
  arguments.flag("--etcd-keep-history", keeps_history_,
                 "Leave compacting etcd to its own settings");
  arguments.flag("--detach", detach_, "Take a replica's folder as a store of its own");
}

void LiveOptions::apply(server::ServerOptions& options) const {
  const bool is_live = !folder_.empty() || !urls_.empty();
  refuse_if(!is_live && options.paths.empty(),
            "DICT is required, unless --data or --etcd is given");
  refuse_if(options.watch && options.paths.empty(), "--watch needs a DICT to watch");
  refuse_if(is_live && options.map,
            "--map is for files that are served as they are; leave it out with --data or --etcd");
  refuse_if(folder_.empty() && (detach_ || !write_token_file_.empty()),
            "--write-token-file and --detach need --data");
  refuse_if(!is_live && (max_waiting_bytes_ != kUnset || merge_after_seconds_ != kUnset),
            "--max-waiting-bytes and --merge-after-seconds need --data or --etcd");
  refuse_if(urls_.empty() && (keeps_history_ ||
                              !(prefix_ + tls_.authority + tls_.certificate + tls_.key).empty()),
            "the options that start with --etcd- need --etcd");
  refuse_if(tls_.certificate.empty() && !tls_.key.empty(), "--etcd-key needs --etcd-cert");

  options.data_folder = folder_;
  options.detach = detach_;
  if (max_waiting_bytes_ != kUnset) options.store.max_waiting_bytes = max_waiting_bytes_;
  if (merge_after_seconds_ != kUnset)
    options.store.merge_after = std::chrono::seconds(merge_after_seconds_);
  for (std::size_t start = 0; !urls_.empty() && start <= urls_.size();) {
    const std::size_t end = std::min(urls_.find(',', start), urls_.size());
    options.etcd.urls.push_back(urls_.substr(start, end - start));
    start = end + 1;
  }
  // With the slash, the keys of /minlex do not mingle with those of /minlex2.
  if (!prefix_.empty()) options.etcd.prefix = prefix_.ends_with('/') ? prefix_ : prefix_ + '/';
  options.etcd.tls = tls_;
  options.etcd.keeps_history = keeps_history_;
}

}  // namespace minlex::cli
