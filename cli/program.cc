#include "cli/program.h"

#include <csignal>
#include <exception>
#include <new>
#include <string>
#include <vector>

#include "cli/output.h"

namespace minlex::cli {

int run_program(Exit (*run)(std::span<const std::string> arguments), int argc,
                const char* const* argv) {
  // Past a limit on file size, get an error to report instead of being killed.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const Exit status = run(std::vector<std::string>(argv + 1, argv + argc));
    flush_output();
    return static_cast<int>(status);
  } catch (const std::bad_alloc&) {
    print_message("minlex: out of memory; when writing a dictionary, pass a lower --memory");
  } catch (const std::exception& error) {
    print_message(std::string("minlex: ") + error.what());
  }
  return static_cast<int>(Exit::kError);
}

}  // namespace minlex::cli
