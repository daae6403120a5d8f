#include "compiler/internal/output_file.h"

#include <algorithm>
#include <cerrno>

#include "tests/support/files.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

namespace fs = std::filesystem;

void replace(const std::string& path, std::string_view content, const FileCalls& calls = {}) {
  OutputFile(path, calls).replace(std::as_bytes(std::span(content)));
}

// Logs each call, and fails the one at `failing`. Writes are short.
FileCalls logged_calls(std::string& log, std::size_t failing) {
  const auto fails = [&log, failing](char call) {
    log += call;
    errno = ENOSPC;
    return log.size() - 1 == failing;
  };
  return {[=](int fd, const void* data, std::size_t size) {
            return fails('w') ? -1 : ::write(fd, data, std::min<std::size_t>(size, 4));
          },
          [=](int fd) { return fails('s') ? -1 : ::fsync(fd); },
          [=](const char* from, const char* to) { return fails('r') ? -1 : ::rename(from, to); }};
}

TEST(OutputFile, SyncsBeforeAndAfterTheRename) {
  const TemporaryFolder folder;
  std::string log;
  replace(folder.path("file"), "new content", logged_calls(log, SIZE_MAX));
  EXPECT_EQ(log, "wwwsrs");
  EXPECT_EQ(read_file(folder.path("file")), "new content");
}

TEST(OutputFile, LeavesAWholeFileWhicheverCallFails) {
  for (std::size_t failing = 0; failing < 6; ++failing) {
    SCOPED_TRACE(failing);
    const TemporaryFolder folder;
    const std::string path = folder.write("file", "old");
    std::string log;
    expect_error([&] { replace(path, "new content", logged_calls(log, failing)); }, ErrorCode::kIo,
                 "No space left");
    EXPECT_EQ(read_file(path), failing < 5 ? "old" : "new content");
    EXPECT_EQ(folder.file_count(), 1);
  }
}

TEST(OutputFile, KeepsLinksAndPermissions) {
  const TemporaryFolder folder;
  const std::string path = folder.write("file", "old");
  fs::permissions(path, fs::perms::owner_read | fs::perms::group_read);
  fs::create_symlink("file", folder.path("link"));
  replace(folder.path("link"), "new");
  EXPECT_TRUE(fs::is_symlink(folder.path("link")));
  EXPECT_EQ(read_file(path), "new");
  EXPECT_EQ(fs::status(path).permissions(), fs::perms::owner_read | fs::perms::group_read);
}

TEST(OutputFile, LeavesAMappedReaderUndisturbed) {
  const TemporaryFolder folder;
  build({"old"}).save(folder.path("file"));
  const Dictionary reader = Dictionary::open(folder.path("file"));
  build({"new"}).save(folder.path("file"));
  EXPECT_EQ(collect(reader.words()), Words{"old"});
}

TEST(OutputFile, RefusesABadPlaceAtOnce) {
  const TemporaryFolder folder;
  expect_error([&] { OutputFile(folder.path("absent/file")); }, ErrorCode::kIo, "No such file");
  expect_error([&] { OutputFile(folder.path("")); }, ErrorCode::kIo, "Is a directory");
}

}  // namespace
}  // namespace minlex::test
