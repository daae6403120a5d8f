#include "server/log.h"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <boost/json/serialize.hpp>

#include "minlex/error.h"

namespace minlex::server {
namespace {

struct Logger {
  Logger() { sink.set_pattern("%Y-%m-%dT%H:%M:%S.%eZ %l: %v", spdlog::pattern_time_type::utc); }

  spdlog::logger sink{"minlex", std::make_shared<spdlog::sinks::stderr_sink_mt>()};
  bool is_json = false;
};

Logger& logger() {
  static Logger one;
  return one;
}

std::string as_json_string(std::string_view text) {
  return boost::json::serialize(boost::json::string_view(printable(text)));
}

void log(spdlog::level::level_enum level, std::string_view message,
         std::initializer_list<LogField> fields = {}) {
  const bool is_json = logger().is_json;
  std::string line = is_json ? as_json_string(message) : printable(message);
  for (const auto& [name, value] : fields) {
    line += is_json ? ',' + as_json_string(name) + ':' : ' ' + std::string(name) + '=';
    const auto* const text = std::get_if<std::string>(&value);
    line +=
        text != nullptr ? as_json_string(*text) : std::to_string(std::get<std::uint64_t>(value));
  }
  logger().sink.log(level, spdlog::string_view_t(line));
}

}  // namespace

void log_as_json() {
  logger().is_json = true;
  logger().sink.set_pattern(R"({"time":"%Y-%m-%dT%H:%M:%S.%eZ","level":"%l","message":%v})",
                            spdlog::pattern_time_type::utc);
}

void log_info(std::string_view message) { log(spdlog::level::info, message); }
void log_warning(std::string_view message) { log(spdlog::level::warn, message); }
void log_error(std::string_view message) { log(spdlog::level::err, message); }

void log_fields(std::string_view message, std::initializer_list<LogField> fields) {
  log(spdlog::level::warn, message, fields);
}

}  // namespace minlex::server
