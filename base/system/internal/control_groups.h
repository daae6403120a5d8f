#pragma once

#include <cstdint>
#include <filesystem>

namespace minlex {

// The least limits of a process's control groups and of all those above them.
struct ControlGroupLimits {
  std::uint64_t memory = UINT64_MAX;  // In bytes.
  std::uint64_t cores = UINT64_MAX;   // The processor quota, rounded up.
};

// Of either version of control groups. `root` is where /proc and the mounts are looked for.
ControlGroupLimits own_control_groups(const std::filesystem::path& root = "/");

}  // namespace minlex
