#pragma once

#include "server/internal/options.h"

// The settings of the process and its threads that a server needs.
namespace minlex::server {

// Sets up the process's limits, signals, logging and allocator, and must be called before any
// thread is started. It may lower the limit on connections to fit the limit on open files.
void prepare_process(ServerOptions& options);

// Returns 0 where the system does not say.
std::uint64_t resident_bytes();

// Gives the memory that the heap no longer uses back to the system.
void release_free_memory() noexcept;

// Raises the calling thread's nice value by `steps`, so that the event loops run ahead of it. It
// does nothing except on Linux.
void lower_thread_priority(int steps) noexcept;

}  // namespace minlex::server
