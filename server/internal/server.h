#pragma once

#include "server/internal/options.h"

namespace minlex::server {

// Serves until SIGTERM or SIGINT, then drains and returns. SIGHUP reloads. Throws if it cannot
// start. It is a process's whole job: it takes over those signals and raises the limit on files.
void serve(ServerOptions options);

}  // namespace minlex::server
