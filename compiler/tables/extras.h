#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "compiler/layout/file_image.h"
#include "minlex/dictionary.h"

// What a file may hold besides its automaton.
namespace minlex {

// A section whose bytes are ready to be written.
struct ReadySection {
  std::size_t element_bytes = 1;
  Storage storage;
};

struct Extras {
  // Sets a section of single bytes, or removes it if there are none.
  void set_section(std::uint32_t kind, std::vector<std::byte> bytes);
  bool has(format::Part part) const;
  bool empty() const noexcept { return !weights && !values && sections.empty(); }

  // These two are by id. Each replaces any ready sections of its part.
  std::optional<std::vector<std::uint64_t>> weights;
  std::optional<std::vector<std::string_view>> values;
  std::map<std::uint32_t, ReadySection> sections;  // By kind.
};

// It is given a dictionary's words, with ids if it will have weights or values.
using MakeExtras = std::function<Extras(const Dictionary& words)>;

// The file of `words`, with these extras in place of its own. It has no checksum yet.
FileImage with_extras(const Dictionary& words, const Extras& extras, const Workspace& workspace);

}  // namespace minlex
