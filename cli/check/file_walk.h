#pragma once

#include <string>
#include <vector>

#include "cli/check/project.h"

namespace minlex::cli {

struct FileToCheck {
  std::string path;  // As it is printed.
  Project* project = nullptr;
  Markup markup = Markup::kText;
  bool is_named = false;  // On the command line, and not only found in a folder.
  std::string fault;      // If it is set, the path is a folder that could not be read.
};

// Lists a file itself, or the files under a folder in the order of their names. In a folder, it
// leaves out what git would ignore and what the settings exclude, and follows no link to another
// folder.
void list_files(const std::string& argument, Projects& projects, std::vector<FileToCheck>& files);

}  // namespace minlex::cli
