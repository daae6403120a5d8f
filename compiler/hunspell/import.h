#pragma once

#include <optional>
#include <string>

#include "compiler/tables/extras.h"
#include "minlex/compile.h"
#include "minlex/dawg.h"

namespace minlex::hunspell {

// The .aff file that lies beside `path`, if that names a .dic file.
std::optional<std::string> affix_file_of(const std::string& path);

struct Import {
  Dawg words;
  Extras extras;  // The spelling sections.
};

Import import_dictionary(const std::string& dic, const std::string& aff,
                         const CompileOptions& options, const Workspace& workspace);

}  // namespace minlex::hunspell
