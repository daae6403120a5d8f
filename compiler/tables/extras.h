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

// The sections that a file may hold besides its automaton: weights, values and spelling data.
namespace minlex {

// A section whose bytes are ready to be written.
struct ReadySection {
  std::size_t element_bytes = 1;
  Storage storage;
};

struct Extras {
  // Sets a section whose elements are single bytes, or removes it if `bytes` is empty.
  void set_section(std::uint32_t kind, std::vector<std::byte> bytes);
  bool has(format::Part part) const;
  bool empty() const noexcept { return !weights && !values && sections.empty(); }

  // The weights and the values, indexed by id. If one is set, it replaces any ready sections of the
  // same part.
  std::optional<std::vector<std::uint64_t>> weights;
  std::optional<std::vector<std::string_view>> values;
  std::map<std::uint32_t, ReadySection> sections;  // By kind.
};

// Makes the extras for a newly written automaton. `words` has ids if the file is to have weights or
// values.
using MakeExtras = std::function<Extras(const Dictionary& words)>;

// Returns a file with the automaton of `words`, and with these extras in place of its own. The file
// has no checksum yet.
FileImage with_extras(const Dictionary& words, const Extras& extras, const Workspace& workspace);

}  // namespace minlex
