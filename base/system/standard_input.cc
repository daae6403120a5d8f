#include "base/system/internal/standard_input.h"

#include <fcntl.h>
#include <unistd.h>

#include "base/internal/messages.h"
#include "minlex/error.h"

namespace minlex {

void refuse_rereading_standard_input(std::ptrdiff_t uses) {
  if (uses > 1) {
    throw Error(ErrorCode::kInvalidArgument,
                "standard input can be read only once; name files for the other uses of -");
  }
  // The job's first file would take its number, and be read in its place.
  if (uses == 1 && ::fcntl(STDIN_FILENO, F_GETFD) < 0) throw_io_error("(standard input)", "read");
}

}  // namespace minlex
