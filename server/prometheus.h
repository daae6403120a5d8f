#pragma once

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <string>
#include <string_view>

// The pieces of Prometheus's text format. Names are given without the prefix minlex_.
namespace minlex::server {

// Without a `type`, a name that ends in _total is a counter's, and any other a gauge's.
inline std::string heading(std::string_view name, std::string_view help,
                           std::string_view type = {}) {
  if (type.empty()) type = name.ends_with("_total") ? "counter" : "gauge";
  return fmt::format("# HELP minlex_{0} {2}\n# TYPE minlex_{0} {1}\n", name, type, help);
}

inline std::string label_of(const std::string& dictionary) {
  return fmt::format(
      R"(dictionary="{}")",
      absl::StrReplaceAll(dictionary, {{"\\", "\\\\"}, {"\"", "\\\""}, {"\n", "\\n"}}));
}

inline double in_seconds(std::uint64_t nanoseconds) {
  return static_cast<double>(nanoseconds) / 1e9;
}

}  // namespace minlex::server
