#include "compiler/tables/marks.h"

#include <algorithm>

#include "minlex/sorted_builder.h"
#include "runtime/query/search.h"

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
  const std::shared_ptr<const detail::Image> section =
      detail::image_of(dictionary)->open_section(format::kMarksSection);
  if (!section) return marks;
  if (section->info().words == kUncountable) section->container().damaged("endless marks");
  for (const std::string_view entry : search(section, AnyWord(), {}, {})) {
    if (entry.size() < 2) section->container().damaged("a mark is cut short");
    marks.emplace(entry.substr(0, entry.size() - 2), static_cast<std::uint8_t>(entry.back()));
  }
  return marks;
}

}  // namespace minlex
