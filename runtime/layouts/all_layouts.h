#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <tuple>
#include <variant>

#include "runtime/layouts/chained_layout.h"
#include "runtime/layouts/compact_layout.h"
#include "runtime/layouts/fast_layout.h"

// The one table of layouts. Opening a file, naming its layout and choosing the code of each query
// all follow from it, so a new layout is a class and a row.
namespace minlex {

template <Layout L>
struct LayoutRow {
  std::uint32_t number;        // In the file's header.
  std::string_view name;       // As users choose it and DictionaryInfo reports it.
  std::size_t unit_bytes = 0;  // If set, the row is only for units of this size.
};

// A file is read by the first row that fits it.
inline constexpr std::tuple kLayouts{
    LayoutRow<NarrowLayout>{format::kFastLayout, "fast", sizeof(std::uint32_t)},
    LayoutRow<CompactLayout>{format::kCompactLayout, "compact"},
    LayoutRow<ChainedLayout>{format::kChainedLayout, "fast"},
    LayoutRow<WideLayout>{format::kFastLayout, "fast"},
};

template <Layout... L>
std::variant<L...> variant_of(const std::tuple<LayoutRow<L>...>& rows);

// Its alternatives are the rows' classes, in their order.
using AnyLayout = decltype(variant_of(kLayouts));

// As std::visit(), but it cannot throw, and it tries the commonest layout first.
template <std::size_t kIndex = 0, typename Query>
[[gnu::always_inline]] inline decltype(auto) visit_any(const AnyLayout& layout,
                                                       const Query& query) {
  if constexpr (kIndex + 1 < std::variant_size_v<AnyLayout>) {
    if (layout.index() != kIndex) return visit_any<kIndex + 1>(layout, query);
  }
  return query(*std::get_if<kIndex>(&layout));
}

// Throws kNewerFormat if no row fits the file. `file` must outlive the layout.
AnyLayout open_layout(const Container& file);

std::string_view name_of(const AnyLayout& layout) noexcept;

}  // namespace minlex
