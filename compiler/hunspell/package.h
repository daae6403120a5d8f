#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "compiler/input/internal/text_file.h"

namespace minlex::hunspell {

// Whether the name is that of a LibreOffice or a Mozilla extension.
bool is_package(std::string_view path);

struct PackagedFiles {
  TextFile aff;
  TextFile dic;
};

// Reads the .aff and the .dic file of a package, which is a ZIP archive, into memory. If it holds
// several dictionaries, `language` must name one. Throws kLimit if a file unpacks to over 256 MiB
// or over `most_bytes`.
PackagedFiles read_package(const std::string& path, std::string_view language,
                           std::uint64_t most_bytes);

}  // namespace minlex::hunspell
