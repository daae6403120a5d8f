#pragma once

#include <string_view>

// One line each on standard error, with the time. Control characters are escaped.
namespace minlex::server {

void log_info(std::string_view message);
void log_warning(std::string_view message);
void log_error(std::string_view message);

}  // namespace minlex::server
