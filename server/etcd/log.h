#pragma once

#include <memory>

#include "server/etcd/status.h"
#include "server/internal/options.h"
#include "store/internal/ledger.h"
#include "store/internal/log.h"

namespace minlex::etcd {

// Returns the log that replicas share in etcd, once the ledger has caught up with it or no member
// has answered. Throws if the ledger must not follow it. The arguments must outlive the log.
std::unique_ptr<store::Log> make_log(const server::ServerOptions& options, store::Ledger& ledger,
                                     Status& status);

}  // namespace minlex::etcd
