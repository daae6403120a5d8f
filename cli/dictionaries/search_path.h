#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

// Finds dictionaries by their names. docs/spelling.md lists the folders.
namespace minlex::cli {

// What one or more names stand for.
struct DictionarySource {
  // A minlex dictionary, or else the inputs of compile(): a Hunspell dictionary and the lists that
  // were named after it.
  std::vector<std::string> files;
  bool is_compiled = false;
};

// Splits NAME,NAME at its commas, unless it names a file as it is.
std::vector<std::string> split_names(const std::string& argument);

// A name or a path is looked for in `folder` first. Throws if one is nowhere.
std::vector<DictionarySource> find_dictionaries(std::span<const std::string> names,
                                                const std::filesystem::path& folder = {});

// Returns whether a bare name, such as en_US, finds a dictionary.
bool names_dictionary(const std::string& name);
// Returns whether the file is a minlex dictionary, or Hunspell's by its extension.
bool is_dictionary_file(const std::filesystem::path& path);
bool is_compiled_dictionary(const std::filesystem::path& path);

std::vector<std::filesystem::path> dictionary_folders();
// Returns the paths of the dictionaries in those folders and the current one, without extensions.
std::vector<std::string> available_dictionaries();

// Returns the names that $MINLEX_DICTIONARY or $DICTIONARY holds, or else that of the locale's
// language.
std::string default_dictionary();

// Returns where an editor's words are saved if no list is named.
std::string default_personal_list(const std::string& first_name);

}  // namespace minlex::cli
