#pragma once

#include <memory>
#include <string>

#include "server/net/protocol.h"

namespace minlex::server {

// gRPC's calls over one HTTP/2 connection.
std::unique_ptr<Protocol> make_grpc_session(ThreadState& thread, Workers& workers);

// What a connection past the limit is sent.
std::string grpc_refusal();

}  // namespace minlex::server
