#include "cli/check/file_walk.h"

#include <algorithm>
#include <fstream>
#include <iterator>

namespace minlex::cli {
namespace {

namespace fs = std::filesystem;

bool belongs_to_version_control(const fs::path& name) {
  return name == ".git" || name == ".hg" || name == ".svn" || name == ".gitignore" ||
         name == ".gitattributes" || name == ".gitmodules";
}

class FolderWalk {
 public:
  FolderWalk(Projects& projects, std::vector<FileToCheck>& files)
      : projects_(projects), files_(files) {}

  // `shown` is how the user named the folder.
  void run(const fs::path& shown) {
    const fs::path folder = absolute_and_normal(shown);
    std::vector<fs::path> above;
    std::error_code ignored;
    fs::path top = folder;
    while (!fs::exists(top / ".git", ignored) && top.has_relative_path())
      above.push_back(top = top.parent_path());
    // Outside a repository, only the files inside the folder count.
    if (!fs::exists(top / ".git", ignored)) above.clear();
    read_patterns_of(top, ".git/info/exclude");
    for (; !above.empty(); above.pop_back()) read_patterns_of(above.back(), ".gitignore");
    visit(folder, shown == "." ? "" : shown, projects_.of_folder(folder));
  }

 private:
  // The patterns of one file, and the size of its folder's path with a final slash.
  struct Ignores {
    std::size_t prefix_size = 0;
    PathPatterns patterns;
  };

  void read_patterns_of(const fs::path& folder, const char* name) {
    if (std::error_code ignored; !fs::is_regular_file(folder / name, ignored)) return;
    std::ifstream file(folder / name, std::ios::binary);
    const std::string text(std::istreambuf_iterator<char>(file), {});
    ignores_.push_back({(folder / "").native().size(), read_patterns(text)});
  }

  bool is_ignored(const fs::path& path, bool is_folder) const {
    for (std::size_t depth = ignores_.size(); depth-- != 0;) {
      const Ignores& level = ignores_[depth];
      const std::string_view relative = std::string_view(path.native()).substr(level.prefix_size);
      if (const std::optional<bool> verdict = excludes(level.patterns, relative, is_folder))
        return *verdict;
    }
    return false;
  }

  // NOLINTNEXTLINE(misc-no-recursion): the system limits the length of a path.
  void visit(const fs::path& folder, const fs::path& shown, Project& project) {
    const std::size_t inherited = ignores_.size();
    read_patterns_of(folder, ".gitignore");
    std::error_code error;
    std::vector<fs::directory_entry> entries;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error))
      entries.push_back(*entry);
    if (error)
      files_.push_back(
          {.path = shown,
           .fault = printable((shown / "").string()) + ": cannot read: " + error.message()});
    std::ranges::sort(entries, {}, [](const fs::directory_entry& entry) -> const std::string& {
      return entry.path().native();
    });
    for (const fs::directory_entry& entry : entries) {
      const fs::path& path = entry.path();
      const fs::path name = path.filename();
      const bool is_folder = !entry.is_symlink(error) && entry.is_directory(error);
      if (belongs_to_version_control(name) || is_ignored(path, is_folder) ||
          project.excludes(path, is_folder))
        continue;
      if (is_folder) {
        visit(path, shown / name, projects_.of_subfolder(path, project));
      } else if (entry.is_regular_file(error) || !entry.exists(error)) {
        files_.push_back({shown / name, &project, project.markup_of(path, Markup::kAuto)});
      }
    }
    ignores_.resize(inherited);
  }

  Projects& projects_;
  std::vector<FileToCheck>& files_;
  std::vector<Ignores> ignores_;  // From the outermost folder in.
};

}  // namespace

void list_files(const std::string& argument, Projects& projects, std::vector<FileToCheck>& files) {
  if (std::error_code ignored; argument != "-" && fs::is_directory(argument, ignored))
    return FolderWalk(projects, files).run(argument);
  const fs::path path = absolute_and_normal(argument.empty() ? "-" : argument);
  Project& project = projects.of_folder(path.parent_path());
  files.push_back({argument, &project, project.markup_of(path, Markup::kText), true});
}

}  // namespace minlex::cli
