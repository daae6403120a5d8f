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
#include "runtime/internal/container.h"
#include "runtime/internal/values.h"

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
  // The same for a section of texts, as Container::text_pairs() reads them.
  void set_texts(std::uint32_t kind, const TextPairs& pairs);
  // These set sections of numbers, each as wide as its greatest needs, in the forms that Section,
  // Weights and Values read. Without a kind for their numbers, the strings must all differ.
  void set_numbers(std::uint32_t kind, std::span<const std::uint32_t> numbers);
  void set_numbers(std::uint32_t kind, std::span<const std::uint64_t> numbers);
  void set_tree(std::uint32_t kind, std::uint32_t maxima_kind,
                const std::vector<std::uint64_t>& numbers);
  void set_strings(Values::Kinds kinds, std::span<const std::string_view> strings);
  // Takes over the ready sections of `more`, in place of any of their kinds.
  void take_sections(const Extras& more);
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
// has no checksum yet. `more_flags` are added to those of its header.
FileImage with_extras(const Dictionary& words, const Extras& extras, const Workspace& workspace,
                      std::uint32_t more_flags = 0);

}  // namespace minlex
