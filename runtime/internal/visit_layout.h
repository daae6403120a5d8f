#pragma once

#include <memory>
#include <string_view>
#include <type_traits>
#include <utility>

#include "minlex/traversal.h"
#include "runtime/internal/layout.h"
#include "runtime/layouts/image.h"

// Helpers for code that walks a dictionary's automaton at full speed. Such code is compiled once
// for each layout, and the layout is chosen once per call rather than once per arc.
namespace minlex {

// Calls `query` with the dictionary's Layout and returns its result.
decltype(auto) visit_layout(const Dictionary& dictionary, const auto& query) {
  return detail::image_of(dictionary)->visit(query);
}

// Returns the layout for a search that counts a step for each arc. A linked layout's arcs cost far
// more, so it spends the rest from `work`, unless that is null.
template <Layout L>
decltype(auto) charging(const L& layout, [[maybe_unused]] Budget* work) noexcept {
  if constexpr (std::is_same_v<L, LinkedLayout>) {
    static_assert(std::is_trivially_copyable_v<L> && sizeof(L) <= 256, "a Traversal must copy it");
    return layout.charging(work);
  } else {
    return layout;
  }
}

// Behaves like words_matching(), but with the layout's functions inlined into the search. `work`
// is the budget that the matcher spends from.
template <Matcher M>
WordRange search_layout(const Dictionary& dictionary, M matcher, std::string_view prefix,
                        std::string_view from, Budget* work = nullptr) {
  return visit_layout(dictionary, [&]<Layout L>(const L& layout) {
    return WordRange(std::make_unique<detail::TraversalSource<L, M>>(
        dictionary, charging(layout, work), std::move(matcher), prefix, from));
  });
}

}  // namespace minlex
