#pragma once

#include <string>
#include <vector>

namespace minlex::cli {

// Adds words to what a personal list holds by now, which another editor may have changed. Returns
// those that it left out, because the list is Aspell's and Aspell would refuse them.
std::vector<std::string> add_to_personal_list(const std::string& path,
                                              std::vector<std::string> words);

}  // namespace minlex::cli
