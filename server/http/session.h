#pragma once

#include <memory>
#include <string>

#include "server/net/protocol.h"

namespace minlex::server {

// HTTP/1.1 requests on one connection, one at a time.
std::unique_ptr<Protocol> make_http_session(ThreadState& thread, Workers& workers);

// What a connection past the limit is sent.
std::string http_refusal();

}  // namespace minlex::server
