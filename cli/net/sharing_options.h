#pragma once

#include "cli/framework/command.h"
#include "server/internal/options.h"

// The options of `serve` that open it to browsers, caches and callers without a token.
namespace minlex::cli {

void declare_sharing(Arguments& arguments, server::Sharing& sharing);

// Writes the origins as browsers send them. Throws if one is malformed, or if an option would have
// no effect or would let any page write.
void check_sharing(server::ServerOptions& options, bool has_read_tokens, bool has_write_tokens);

}  // namespace minlex::cli
