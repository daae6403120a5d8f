#include "base/system/internal/control_groups.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <string>
#include <string_view>
#include <vector>

#include "base/internal/line_ends.h"

namespace minlex {
namespace {

// A group without a limit says "max" or -1, and one without the controller has no such file.
void apply_group(const std::filesystem::path& group, ControlGroupLimits& limits) {
  for (const char* name : {"memory.max", "memory.high", "memory.limit_in_bytes"}) {
    if (std::uint64_t bytes = 0; std::ifstream(group / name) >> bytes)
      limits.memory = std::min(limits.memory, bytes);
  }
  std::int64_t quota = 0;
  std::int64_t period = 0;
  const bool is_read = std::ifstream(group / "cpu.max") >> quota >> period ||
                       (std::ifstream(group / "cpu.cfs_quota_us") >> quota &&
                        std::ifstream(group / "cpu.cfs_period_us") >> period);
  if (is_read && quota > 0 && period > 0)
    limits.cores = std::min<std::uint64_t>(limits.cores, ((quota - 1) / period) + 1);
}

bool has_controller(std::string_view list, std::string_view name) {
  return fmt::format(",{},", list).find(fmt::format(",{},", name)) != std::string::npos;
}

struct GroupMount {
  std::string top;  // The group that is seen at the mount point.
  std::string point;
  std::string controllers;  // Empty for version 2.
};

std::vector<GroupMount> group_mounts(const std::filesystem::path& root) {
  std::vector<GroupMount> mounts;
  std::ifstream table(root / "proc/self/mountinfo");
  for (std::string line; std::getline(table, line);) {
    const std::size_t dash = line.find(" - cgroup");
    if (dash == std::string::npos) continue;
    std::string_view before = line;
    for (int i = 0; i < 3; ++i) take_field(before);
    std::string_view after = std::string_view(line).substr(dash + 2);
    const bool is_unified = take_field(after) == "cgroup2";
    take_field(after);
    mounts.push_back({std::string(take_field(before)), std::string(take_field(before)),
                      std::string(is_unified ? "" : take_field(after))});
  }
  return mounts;
}

}  // namespace

ControlGroupLimits own_control_groups(const std::filesystem::path& root) {
  ControlGroupLimits limits;
  const std::vector<GroupMount> mounts = group_mounts(root);
  std::ifstream groups(root / "proc/self/cgroup");
  // Each line is a number, the controllers and the group, with colons between.
  for (std::string line; std::getline(groups, line);) {
    const std::size_t first = line.find(':') + 1;
    const std::size_t second = line.find(':', first);
    const std::string controllers = line.substr(first, second - first);
    const auto is_of_line = [&](const GroupMount& mount) {
      return controllers.empty()
                 ? mount.controllers.empty()
                 : std::ranges::any_of(std::array{"memory", "cpu"}, [&](const char* name) {
                     return has_controller(controllers, name) &&
                            has_controller(mount.controllers, name);
                   });
    };
    for (const GroupMount& mount : mounts) {
      if (!is_of_line(mount)) continue;
      std::filesystem::path group = root / std::filesystem::path(mount.point).relative_path();
      apply_group(group, limits);
      // A container may have only a part of the tree mounted.
      for (const auto& name :
           std::filesystem::path(line.substr(second + 1)).lexically_relative(mount.top)) {
        if (name == ".." || name == ".") break;
        apply_group(group /= name, limits);
      }
    }
  }
  return limits;
}

}  // namespace minlex
