#pragma once

#include <span>

#include "minlex/record.h"
#include "runtime/search/records/ranking.h"

namespace minlex::records {

// Decodes the row, finds the matched name in it, and highlights the letters of the placements.
// `name` is that name's positions.
SearchHit make_hit(const Scope& scope, const RankedRow& ranked, IdRange name,
                   std::span<const Placement> placements);

}  // namespace minlex::records
