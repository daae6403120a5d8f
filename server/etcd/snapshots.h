#pragma once

#include <cstdint>
#include <stop_token>

#include "server/etcd/client.h"
#include "server/etcd/cluster.h"

// Puts snapshots in etcd, fetches them, and deletes what they make obsolete.
namespace minlex::etcd {

// Stores the ledger's state as the new head, and returns that. Returns nothing if another replica
// has changed the head since `head_modified` or has taken the lease, which each piece renews. A new
// cluster has 0 and no lease.
std::optional<Head> write_snapshot(Client& client, Replica& replica, std::int64_t head_modified,
                                   const std::string& lease, const std::stop_token& stop);

// Makes the snapshot the ledger's state. It is read as etcd had it at `revision`, and only the
// files that the ledger lacks are fetched.
void read_snapshot(Client& client, Replica& replica, const Head& head, std::int64_t revision,
                   const std::stop_token& stop);

// Until it is stopped, makes a snapshot and trims the log whenever that is due and no other replica
// is at it.
void keep_log_short(Client& client, Replica& replica, const std::stop_token& stop);

}  // namespace minlex::etcd
