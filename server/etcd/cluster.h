#pragma once

#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "server/etcd/status.h"
#include "server/internal/options.h"
#include "store/internal/ledger.h"

// What replicas keep in etcd, and what the threads of one replica share.
//
// Each group of the log is the value of a key of its own, and etcd's revision of that key is its
// position. So replicas never compete for a place. A snapshot is stored in pieces, and the head
// names the latest. Every group after the head's position is in etcd, whatever has been compacted.
namespace minlex::etcd {

// The names of the keys. From the head to the log's end they are adjacent, so one request reads or
// watches them all.
struct Keys {
  explicit Keys(const std::string& prefix);

  // A group's key starts with the position that its writer had reached, which is below its own.
  std::string new_group(std::uint64_t position) const;
  // The pieces' keys start with their snapshot's position.
  std::string pieces_from(std::uint64_t position) const;

  std::string cluster;  // It has the cluster's number. Each write checks it, and puts it again.
  std::string head;
  std::string lease;  // A replica writes it to say that it will make the next snapshot.
  std::string log;
  std::string log_end;
  std::string pieces;
  std::string pieces_end;
};

std::string cluster_text(std::uint64_t cluster);

// The description of a snapshot.
struct Head {
  // Throws kDamaged or kNewerFormat.
  static Head decode(std::string_view bytes);
  std::string encode() const;

  // Returns the start of the keys of a part's pieces. A part is named by its checksum.
  std::string pieces_of(const Keys& keys, std::uint64_t checksum) const;
  std::string own_pieces(const Keys& keys) const;

  struct Part {
    std::uint64_t checksum = 0;
    std::uint64_t bytes = 0;
  };
  std::uint64_t bytes() const;

  store::Standing standing;
  std::uint64_t id = 0;     // It sets apart two snapshots of one position.
  std::vector<Part> parts;  // The state, and then each file.
};

// An error that trying again will not mend.
struct Refusal : Error {
  explicit Refusal(const std::string& message) : Error(ErrorCode::kInvalidArgument, message) {}
};

struct Replica {
  const server::EtcdOptions& options;
  store::Ledger& ledger;
  Status& status;
  std::uint64_t least_log_bytes;  // No snapshot is made for a shorter log, while it grows.
  bool may_write;                 // Otherwise it changes nothing in etcd.
  Keys keys{options.prefix};

  std::atomic<bool> is_cluster_in_doubt = false;  // It has the follower read the keys again.

  std::mutex mutex;  // It guards all that follows.
  std::condition_variable_any has_changed;
  store::Standing standing;
  std::string fault;  // Why it is not connected.
  Clock::time_point disconnected_at;

  Head head;
  std::int64_t head_modified = 0;
  std::int64_t lease_modified = 0;
  Clock::time_point leased_until;
  Clock::time_point last_group_at;

  // The group that this replica is writing, and what became of it.
  std::string awaited_key;
  std::optional<std::vector<store::Verdict>> verdicts;
};

}  // namespace minlex::etcd
