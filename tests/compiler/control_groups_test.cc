#include "base/system/internal/control_groups.h"

#include <gtest/gtest.h>

#include <fstream>
#include <map>
#include <string>

#include "tests/support/files.h"

namespace minlex::test {
namespace {

ControlGroupLimits limits_with(const std::map<std::string, std::string>& files) {
  const TemporaryFolder folder;
  const std::filesystem::path root = std::filesystem::path(folder.write("mark", "")).parent_path();
  for (const auto& [name, content] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << content << '\n';
  }
  return own_control_groups(root);
}

TEST(ControlGroups, TheLeastLimitAboveTheProcessHolds) {
  const ControlGroupLimits limits =
      limits_with({{"proc/self/cgroup", "0::/a/b"},
                   {"proc/self/mountinfo", "42 32 0:39 / /cg rw shared:9 - cgroup2 cgroup2 rw"},
                   {"cg/a/memory.max", "1000"},
                   {"cg/a/b/memory.max", "max"},
                   {"cg/other/memory.max", "5"},
                   {"cg/a/cpu.max", "max 100000"},
                   {"cg/a/b/cpu.max", "150000 100000"}});
  EXPECT_EQ(limits.memory, 1000);
  EXPECT_EQ(limits.cores, 2);
}

TEST(ControlGroups, OfTheFirstVersionMayBeMountedInPart) {
  const ControlGroupLimits limits = limits_with(
      {{"proc/self/cgroup", "4:memory:/docker/x/job\n2:cpuset:/other\n1:cpu,cpuacct:/job"},
       {"proc/self/mountinfo",
        "36 32 0:33 /docker/x /m rw - cgroup cgroup rw,memory\n33 32 0:30 / /c rw - cgroup cgroup "
        "rw,cpu,cpuacct"},
       {"m/memory.limit_in_bytes", "9000"},
       {"m/job/memory.limit_in_bytes", "2000"},
       {"c/cpu.cfs_quota_us", "-1"},
       {"c/cpu.cfs_period_us", "100000"},
       {"c/other/cpu.cfs_quota_us", "1"},
       {"c/other/cpu.cfs_period_us", "100000"},
       {"c/job/cpu.cfs_quota_us", "300000"},
       {"c/job/cpu.cfs_period_us", "100000"}});
  EXPECT_EQ(limits.memory, 2000);
  EXPECT_EQ(limits.cores, 3);
}

TEST(ControlGroups, WithoutThemThereIsNoLimit) {
  EXPECT_EQ(limits_with({}).memory, UINT64_MAX);
  EXPECT_EQ(limits_with({}).cores, UINT64_MAX);
}

}  // namespace
}  // namespace minlex::test
