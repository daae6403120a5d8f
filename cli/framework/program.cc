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

// Otherwise the next file to be opened would stand in for a closed standard stream. A folder can be
// neither read nor written, by any of the stream's names.
void occupy_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(stream, F_GETFD) < 0) ::open("/", O_PATH);
  }
}

// A mapped dictionary that is cut short raises this signal at its next use.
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
  // Past a limit on file size, get an error to report instead of being killed.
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
