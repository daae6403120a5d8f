#include "runtime/layouts/all_layouts.h"

#include <array>
#include <string>

namespace minlex {
namespace {

template <std::size_t kIndex>
StoredLayout open_from_row(const Container& file) {
  if constexpr (kIndex == std::variant_size_v<StoredLayout>) {
    file.from_newer_release("layout " + std::to_string(file.header().layout));
  } else {
    const auto& row = std::get<kIndex>(kLayouts);
    const std::size_t unit_bytes = file.section(format::kUnitsSection).element_bytes;
    if (row.number == file.header().layout && (row.unit_bytes == 0 || row.unit_bytes == unit_bytes))
      return StoredLayout(std::in_place_index<kIndex>, file);
    return open_from_row<kIndex + 1>(file);
  }
}

}  // namespace

StoredLayout open_stored_layout(const Container& file) { return open_from_row<0>(file); }

std::string_view name_of_row(std::size_t row) noexcept {
  constexpr std::array kNames =
      std::apply([](const auto&... rows) { return std::array{rows.name...}; }, kLayouts);
  return kNames[row];
}

}  // namespace minlex
