#include "cli/dictionaries/search_path.h"

#include <absl/strings/str_split.h>

#include <algorithm>
#include <fstream>
#include <optional>
#include <set>

#include "cli/framework/environment.h"
#include "minlex/error.h"
#include "runtime/internal/format.h"

namespace minlex::cli {
namespace {

namespace fs = std::filesystem;

// A pipe or a device counts as a file.
bool is_file(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored) && !fs::is_directory(path, ignored);
}

bool is_hunspell_file(const fs::path& path) {
  return path.extension() == ".dic" || path.extension() == ".oxt" || path.extension() == ".xpi";
}

bool has_affixes(fs::path path) {
  return path.extension() != ".dic" || is_file(path.replace_extension(".aff"));
}

// A text that happens to have the name must not take a dictionary's place. So it is looked for
// last, and NAME.txt only after another dictionary.
std::optional<fs::path> find_file(const std::string& name, const fs::path& folder,
                                  bool may_be_list) {
  const bool is_path = name.find('/') != std::string::npos;
  if (is_path && is_file(folder / name)) return folder / name;
  std::vector<fs::path> folders = is_path ? std::vector<fs::path>() : dictionary_folders();
  folders.insert(folders.begin(), folder);
  std::string with_underscores = name;
  std::ranges::replace(with_underscores, '-', '_');
  for (const std::string& spelling : {name, with_underscores}) {
    for (const fs::path& place : folders) {
      for (const char* ending : {"", ".dawg", ".dic"}) {
        if (is_dictionary_file(place / (spelling + ending))) return place / (spelling + ending);
      }
    }
  }
  if (is_file(folder / name)) return folder / name;
  for (const fs::path& place : folders) {
    if (may_be_list && is_file(place / (name + ".txt"))) return place / (name + ".txt");
  }
  return std::nullopt;
}

}  // namespace

std::vector<std::string> split_names(const std::string& argument) {
  if (is_file(argument)) return {argument};
  return absl::StrSplit(argument, ',');
}

std::vector<DictionarySource> find_dictionaries(std::span<const std::string> names,
                                                const fs::path& folder) {
  std::vector<DictionarySource> sources;
  std::optional<std::size_t> last_with_affixes;
  for (const std::string& name : names) {
    if (name.empty())
      throw Error(ErrorCode::kInvalidArgument,
                  "the name of a dictionary is empty; give one such as en_US");
    const std::optional<fs::path> found =
        name == "-" ? name : find_file(name, folder, !sources.empty());
    if (!found && name.find_first_of("/.") == std::string::npos) {
      throw Error(ErrorCode::kIo,
                  printable(name) +
                      ": cannot open: no such file, and no dictionary of that name; "
                      "`minlex -D` lists those that are installed, and DICPATH adds folders");
    }
    // Opening a path that is not there gives the system's own reason.
    const fs::path path = found.value_or(folder / name);
    const bool is_list = path.extension() == ".txt" && !sources.empty();
    if (!found || is_compiled_dictionary(path) || !(is_list || is_hunspell_file(path))) {
      sources.push_back({{path}, true});
    } else if (!is_list && !has_affixes(path) && last_with_affixes) {
      sources[*last_with_affixes].files.push_back(path);
    } else {
      if (!is_list && has_affixes(path)) last_with_affixes = sources.size();
      sources.push_back({{path}, false});
    }
  }
  return sources;
}

bool names_dictionary(const std::string& name) {
  return name.find_first_of("/.") == std::string::npos && find_file(name, {}, false);
}

bool is_compiled_dictionary(const fs::path& path) {
  if (std::error_code ignored; !fs::is_regular_file(path, ignored)) return false;
  std::string start(format::kMagic.size(), '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return start == format::kMagic;
}

bool is_dictionary_file(const fs::path& path) {
  return (is_hunspell_file(path) || path.extension() == ".dawg") ? is_file(path)
                                                                 : is_compiled_dictionary(path);
}

std::vector<fs::path> dictionary_folders() {
  const std::vector<std::string> named =
      absl::StrSplit(environment_variable("DICPATH"), ':', absl::SkipEmpty());
  std::vector<fs::path> folders(named.begin(), named.end());
  const fs::path home = environment_variable("HOME");
  fs::path own = environment_variable("XDG_DATA_HOME");
  if (own.empty() && !home.empty()) own = home / ".local/share";
  for (const fs::path& data : {own, fs::path("/usr/local/share"), fs::path("/usr/share")}) {
    if (!data.empty()) folders.insert(folders.end(), {data / "minlex", data / "hunspell"});
  }
  folders.insert(folders.end(), {"/usr/share/myspell", "/usr/share/myspell/dicts"});
  if (!home.empty()) folders.push_back(home / "Library/Spelling");
  folders.emplace_back("/Library/Spelling");
  return folders;
}

std::vector<std::string> available_dictionaries() {
  std::vector<fs::path> folders = dictionary_folders();
  folders.insert(folders.begin(), ".");
  std::vector<std::string> all;
  for (const fs::path& folder : folders) {
    std::set<std::string> names;
    std::error_code ignored;
    for (fs::path path : fs::directory_iterator(folder, ignored)) {
      if (path.extension() == ".dic" || path.extension() == ".dawg")
        names.insert(path.replace_extension());
    }
    all.insert(all.end(), names.begin(), names.end());
  }
  return all;
}

std::string default_dictionary() {
  for (const char* variable : {"MINLEX_DICTIONARY", "DICTIONARY"}) {
    if (std::string names = environment_variable(variable); !names.empty()) return names;
  }
  for (const char* variable : {"LC_ALL", "LC_MESSAGES", "LANG"}) {
    const std::string locale = environment_variable(variable);
    const std::string name = locale.substr(0, locale.find_first_of(".@"));
    if (!name.empty()) return name == "C" || name == "POSIX" ? "en_US" : name;
  }
  return "en_US";
}

std::string default_personal_list(const std::string& first_name) {
  return fs::path(environment_variable("HOME")) /
         (".minlex_" + fs::path(first_name).stem().string());
}

}  // namespace minlex::cli
