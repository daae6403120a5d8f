#pragma once

#include "server/internal/options.h"

namespace minlex::server {

// Serves until SIGTERM or SIGINT, then lets running calls finish and returns. SIGHUP reloads.
// Throws if the server cannot start. It expects to have the process to itself, as it takes over
// those signals and raises the limit on open files.
void serve(ServerOptions options);

}  // namespace minlex::server
