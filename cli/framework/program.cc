#include "cli/framework/program.h"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <exception>
#include <new>
#include <string>
#include <tuple>
#include <vector>

#include "base/internal/flag_terms.h"
#include "cli/framework/output.h"

namespace minlex::cli {
namespace {

// Opens a placeholder for each closed standard stream, whose descriptor would otherwise go to the
// next file opened. The placeholder is a folder, so reading or writing it fails, even through a
// name such as /dev/stdin.
void occupy_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(stream, F_GETFD) < 0) ::open("/", O_PATH);
  }
}

// Handles SIGBUS, which is raised on reading a mapped dictionary whose file has been truncated.
void report_lost_mapping(int /*signal*/) {
  constexpr std::string_view kMessage =
      "minlex: a dictionary was overwritten or cut short while in use; replace one with mv, not "
      "cp\n";
  std::ignore = ::write(STDERR_FILENO, kMessage.data(), kMessage.size());
  ::_exit(static_cast<int>(Exit::kError));
}

}  // namespace

int run_program(Exit (*run)(std::span<const std::string> arguments), int argc,
                const char* const* argv) {
  // A write past the limit on file size then fails with an error instead of killing the process.
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGBUS, report_lost_mapping);
  occupy_closed_streams();
  try {
    const Exit status = run(std::vector<std::string>(argv + 1, argv + argc));
    flush_output();
    return static_cast<int>(status);
  } catch (const std::bad_alloc&) {
    print_message("minlex: out of memory; when writing a dictionary, pass a lower --memory");
  } catch (const std::exception& error) {
    print_message("minlex: " + what_in_flags(error));
  }
  return static_cast<int>(Exit::kError);
}

}  // namespace minlex::cli
