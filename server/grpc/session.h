#pragma once

#include <memory>

#include "server/protocol.h"

namespace minlex::server {

// gRPC's calls over one HTTP/2 connection.
// If `is_refused`, the calls are told that there are too many connections.
std::unique_ptr<Protocol> make_grpc_session(ThreadState& thread, Workers& workers, bool is_refused);

}  // namespace minlex::server
