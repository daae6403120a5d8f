#pragma once

#include <memory>

#include "server/protocol.h"

namespace minlex::server {

// Returns the protocol that serves HTTP/1.1 requests on one connection, one at a time. If
// `is_refused` is set, the first request fails with an error that says there are too many
// connections.
std::unique_ptr<Protocol> make_http_session(ThreadState& thread, Workers& workers, bool is_refused);

}  // namespace minlex::server
