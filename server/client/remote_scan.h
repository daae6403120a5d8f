#pragma once

#include "minlex/scan.h"
#include "server/client/calls.h"

namespace minlex::detail {

// Scans a text of any size on a server, a piece and a page at a time.
ScanResult scan_remotely(Channel& channel, const Target& dictionary, const ScanRequest& request);

}  // namespace minlex::detail
