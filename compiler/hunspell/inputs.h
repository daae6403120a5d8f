#pragma once

#include <string>
#include <vector>

#include "compiler/hunspell/affix_file.h"
#include "compiler/support/workspace.h"
#include "minlex/compile.h"

namespace minlex::hunspell {

// Sorts the inputs of compile() into Hunspell's files and word lists.
struct Inputs {
  // A .dic file with the .aff file beside it, or a package, whose `aff` is empty.
  struct Pair {
    std::string path;
    std::string aff;
  };

  Inputs(const std::vector<std::string>& paths, const InputOptions& options);

  std::vector<std::string> all_files() const;

  std::vector<Pair> dictionaries;
  std::vector<std::string> supplements;  // Further .dic files, which use the first .aff file.
  std::vector<std::string> lists;
};

// Reads the dictionaries, of which there must be one at least, and the supplements. Throws if two
// dictionaries have different rules.
Description read_description(const Inputs& inputs, const CompileOptions& options,
                             const Workspace& workspace);

}  // namespace minlex::hunspell
