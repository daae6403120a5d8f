#pragma once

#include "server/internal/options.h"

namespace minlex::server {

// Serves until SIGTERM or SIGINT, then lets running calls finish and returns. SIGHUP reloads.
// Throws if the server cannot start, or with `logs_json` logs that and returns false. It expects to
// have the process to itself, as it takes over those signals and raises the limit on open files.
[[nodiscard]] bool serve(ServerOptions options);

}  // namespace minlex::server
