#include "compiler/tables/marks.h"

#include <algorithm>

#include "minlex/sorted_builder.h"
#include "runtime/internal/file_parts.h"

namespace minlex {

std::vector<std::byte> serialize_marks(const Marks& marks) {
  if (marks.empty()) return {};
  std::vector<std::string> entries;
  entries.reserve(marks.size());
  for (const auto& [word, traits] : marks) {
    entries.push_back(word + static_cast<char>(spelling::kEndOfSpelling) +
                      static_cast<char>(traits));
  }
  std::ranges::sort(entries);
  SortedBuilder builder;
  for (const std::string& entry : entries) builder.add(entry);
  return builder.finish().serialize();
}

Marks read_marks(const Dictionary& dictionary) {
  Marks marks;
  const std::optional<Dictionary> section = inner_dictionary(dictionary, format::kMarksSection);
  if (!section) return marks;
  if (section->size() == kUncountable) container_of(dictionary).damaged("endless marks");
  for (const std::string_view entry : section->words()) {
    if (entry.size() < 2) container_of(dictionary).damaged("a mark is cut short");
    marks.emplace(entry.substr(0, entry.size() - 2), static_cast<std::uint8_t>(entry.back()));
  }
  return marks;
}

}  // namespace minlex
