#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "minlex/error.h"

// How a document is read when its spelling is checked. docs/markup.md says what counts as prose.
namespace minlex {

enum class Markup : std::uint8_t {
  kText,
  kAuto,  // Chosen by the file's name. A file of an unknown type is plain text.
  kMarkdown,
  kHtml,
  kXml,
  kTex,
  kRst,
  kPo,
  kCode,
};

// In the order of the enumerators.
inline constexpr auto kMarkupNames = std::to_array<std::string_view>(
    {"text", "auto", "markdown", "html", "xml", "tex", "rst", "po", "code"});

inline std::string_view name_of(Markup markup) {
  return kMarkupNames.at(static_cast<std::size_t>(markup));
}

// Throws kInvalidArgument for an unknown name.
inline Markup markup_named(std::string_view name) {
  std::string names;
  for (std::size_t index = 0; index < kMarkupNames.size(); ++index) {
    if (kMarkupNames[index] == name) return static_cast<Markup>(index);
    names.append(index == 0 ? "" : ", ").append(kMarkupNames[index]);
  }
  throw Error(ErrorCode::kInvalidArgument,
              "no markup is named " + quote(name) + "; use one of " + names);
}

struct DocumentOptions {
  Markup markup = Markup::kText;
  // Chooses the markup for kAuto, and the programming language for kCode. The file is not read.
  std::string_view file_name;
  bool finds_doubled_words = false;  // Also reports the second word of "the the".
};

}  // namespace minlex
