#pragma once

#include <memory>

#include "server/protocol.h"

namespace minlex::server {

// Returns the protocol that serves gRPC calls over one HTTP/2 connection. If `is_refused` is set,
// each call fails with an error that says there are too many connections.
std::unique_ptr<Protocol> make_grpc_session(ThreadState& thread, Workers& workers, bool is_refused);

}  // namespace minlex::server
