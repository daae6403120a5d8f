#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

// Each function writes one line to standard error, with the time. Control characters are escaped.
// Any thread may call them.
namespace minlex::server {

// Makes each later line a JSON object. Call it before any thread is started.
void log_as_json();

void log_info(std::string_view message);
void log_warning(std::string_view message);
void log_error(std::string_view message);

// Logs a warning with named values, which in JSON are members of their own.
using LogField = std::pair<std::string_view, std::variant<std::string, std::uint64_t>>;
void log_fields(std::string_view message, std::initializer_list<LogField> fields);

}  // namespace minlex::server
