#pragma once

#include <memory>

#include "cli/framework/command.h"

namespace minlex::cli {

std::unique_ptr<Command> make_serve();
std::unique_ptr<Command> make_query();

}  // namespace minlex::cli
