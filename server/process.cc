#include "server/process.h"

#include <fmt/format.h>
#include <google/protobuf/stubs/common.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <fstream>

#if GOOGLE_PROTOBUF_VERSION >= 4022000
#include <absl/log/globals.h>
#else
#include <google/protobuf/stubs/logging.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "server/log.h"

namespace minlex::server {
namespace {

// Raises the limit on open files as far as allowed, and lowers the limit on connections to fit it.
// Some descriptors are set aside for the event loops, for refusing connections and for reloading.
void fit_connections(ServerOptions& options) {
  rlimit files{};
  if (::getrlimit(RLIMIT_NOFILE, &files) != 0) return;
  const rlimit raised{files.rlim_max, files.rlim_max};
  if (::setrlimit(RLIMIT_NOFILE, &raised) == 0) files = raised;
  const bool is_live = !options.data_folder.empty() || !options.etcd.urls.empty();
  const std::uint64_t reserved = (is_live ? 80 : 40) + (std::uint64_t{4} * options.threads);
  const std::uint64_t room =
      std::max(files.rlim_cur / 4, files.rlim_cur - std::min(reserved, files.rlim_cur));
  if (room >= options.limits.connections) return;
  options.limits.connections = std::max<std::uint64_t>(room, 1);
  log_warning(fmt::format("the limit of {} open files allows only {} connections; raise ulimit -n",
                          files.rlim_cur, room));
}

}  // namespace

void prepare_process(ServerOptions& options) {
  fit_connections(options);
  // Writing the log to a closed pipe must not end the server.
  std::signal(SIGPIPE, SIG_IGN);
  // Nor must a limit on the size of files. The write fails, as on a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  // Protobuf would log each malformed request, which any client can send.
#if GOOGLE_PROTOBUF_VERSION >= 4022000
  absl::SetMinLogLevel(absl::LogSeverityAtLeast::kFatal);
#else
  google::protobuf::SetLogHandler(nullptr);
#endif
#ifdef __GLIBC__
  // Setting the thresholds stops glibc from raising them as it goes, which would make it keep
  // the memory of replaced dictionaries.
  ::mallopt(M_MMAP_THRESHOLD, 256 << 10);  // NOLINT(concurrency-mt-unsafe): one thread so far.
  ::mallopt(M_TRIM_THRESHOLD, 1 << 20);    // NOLINT(concurrency-mt-unsafe)
#endif
}

std::uint64_t resident_bytes() {
  std::uint64_t all_pages = 0;
  std::uint64_t resident_pages = 0;
  std::ifstream("/proc/self/statm") >> all_pages >> resident_pages;
  return resident_pages * static_cast<std::uint64_t>(::sysconf(_SC_PAGESIZE));
}

void release_free_memory() noexcept {
#ifdef __GLIBC__
  ::malloc_trim(0);
#endif
}

void lower_thread_priority([[maybe_unused]] int steps) noexcept {
#ifdef __linux__
  [[maybe_unused]] const int ignored = ::nice(steps);  // On Linux, this is the thread's alone.
#endif
}

}  // namespace minlex::server
