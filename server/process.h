#pragma once

#include "server/internal/options.h"

// The settings of the process and its threads that a server needs.
namespace minlex::server {

// May lower the limit on connections to what the limit on open files allows.
void prepare_process(ServerOptions& options);

// Gives the memory that the heap no longer uses back to the system.
void release_free_memory() noexcept;

// Lets the threads that answer lookups run ahead of the calling one.
void lower_thread_priority(int steps) noexcept;

}  // namespace minlex::server
