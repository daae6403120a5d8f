#pragma once

#include "cli/framework/command.h"
#include "cli/lsp/workspace.h"

namespace minlex::cli {

// Speaks the Language Server Protocol on standard input and output, until the editor ends it. As
// the protocol says, the status is 0 only if the editor asked for a shutdown first.
Exit serve_editor(EditorWorkspace& workspace);

}  // namespace minlex::cli
