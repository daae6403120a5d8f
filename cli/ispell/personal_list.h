#pragma once

#include <string>
#include <vector>

namespace minlex::cli {

// Appends words to a personal list. The file is locked and read afresh, as another editor may have
// changed it. Returns the words that were left out because the list is in Aspell's format and
// Aspell would refuse them.
std::vector<std::string> add_to_personal_list(const std::string& path,
                                              std::vector<std::string> words);

}  // namespace minlex::cli
