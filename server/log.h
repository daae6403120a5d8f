#pragma once

#include <string_view>

// Each function writes one line to standard error, with the time. Control characters are escaped.
// Any thread may call them.
namespace minlex::server {

void log_info(std::string_view message);
void log_warning(std::string_view message);
void log_error(std::string_view message);

}  // namespace minlex::server
