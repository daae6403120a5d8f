#pragma once

#include <stop_token>

#include "server/etcd/client.h"
#include "server/etcd/cluster.h"

namespace minlex::etcd {

// Until it is stopped, asks etcd where the log ends, and so keeps the replica's lag. The watch
// cannot tell that, as its answers wait behind its events. This also notices keys that have been
// deleted.
void keep_probing(Client& client, Replica& replica, const std::stop_token& stop);

}  // namespace minlex::etcd
