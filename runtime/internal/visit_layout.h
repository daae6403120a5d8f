#pragma once

#include <memory>
#include <string_view>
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

// Behaves like words_matching(), but with the layout's functions inlined into the search.
template <Matcher M>
WordRange search_layout(const Dictionary& dictionary, M matcher, std::string_view prefix,
                        std::string_view from) {
  return visit_layout(dictionary, [&]<Layout L>(const L& layout) {
    return WordRange(std::make_unique<detail::TraversalSource<L, M>>(
        dictionary, layout, std::move(matcher), prefix, from));
  });
}

}  // namespace minlex
