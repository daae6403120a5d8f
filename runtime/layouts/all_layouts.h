#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <tuple>
#include <variant>

#include "runtime/layouts/chained_layout.h"
#include "runtime/layouts/compact_layout.h"
#include "runtime/layouts/fast_layout.h"

// The table of layouts. Opening a file, naming its layout and dispatching each query all derive
// from this table, so adding a layout takes one class and one row.
namespace minlex {

template <Layout L>
struct LayoutRow {
  std::uint32_t number = 0;    // The layout's number in a file's header.
  std::string_view name;       // The name that users choose and DictionaryInfo reports.
  std::size_t unit_bytes = 0;  // If not 0, the row applies only to units of this size.
};

// A file is read by the first row that fits it.
inline constexpr std::tuple kLayouts{
    LayoutRow<NarrowLayout>{format::kFastLayout, "fast", sizeof(std::uint32_t)},
    LayoutRow<CompactLayout>{format::kCompactLayout, "compact"},
    LayoutRow<ChainedLayout>{format::kChainedLayout, "fast"},
    LayoutRow<WideLayout>{format::kFastLayout, "fast"},
};

template <typename... More, Layout... L>
std::variant<L..., More...> variant_of(const std::tuple<LayoutRow<L>...>& rows);

// A variant of the rows' layout classes, in the order of the rows.
using StoredLayout = decltype(variant_of(kLayouts));

// Behaves like std::visit(), but never throws std::bad_variant_access, and tests for the most
// common layout first.
template <std::size_t kIndex = 0, typename Variant, typename Query>
[[gnu::always_inline]] inline decltype(auto) visit_any(const Variant& layout, const Query& query) {
  if constexpr (kIndex + 1 < std::variant_size_v<Variant>) {
    if (layout.index() != kIndex) return visit_any<kIndex + 1>(layout, query);
  }
  return query(*std::get_if<kIndex>(&layout));
}

// Throws kNewerFormat if no row fits the file. `file` must outlive the layout.
StoredLayout open_stored_layout(const Container& file);

std::string_view name_of_row(std::size_t row) noexcept;

}  // namespace minlex
