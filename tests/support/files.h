#pragma once

#include <cstddef>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace minlex::test {

// A new folder that is removed with its content.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  std::string path(std::string_view name) const { return folder_ / name; }
  // Returns the file's path.
  std::string write(std::string_view name, std::string_view content) const;
  std::ptrdiff_t file_count() const;

 private:
  std::filesystem::path folder_;
};

std::string read_file(const std::string& path);
std::string as_text(std::span<const std::byte> bytes);

}  // namespace minlex::test
