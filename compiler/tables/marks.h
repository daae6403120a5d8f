#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "compiler/internal/changed_file.h"
#include "compiler/tables/extras.h"

namespace minlex {

// A sequence of words, as a function that calls its argument with each of them.
using ForEachWord = std::function<void(const std::function<void(std::string_view)>&)>;

// If a source has spelling rules, stores in `extras` the marks of the sources and `more`, adjusted
// to `words`. A word that was removed, or that is `unwanted`, is marked as forbidden if the rules
// would still accept it as a compound. The marks may be of billions of spellings, so they are not
// listed.
void amend_marks(Extras& extras, const Dictionary& words, std::span<const Dictionary> sources,
                 const ForEachWord& unwanted, const Workspace& workspace,
                 const std::optional<Dictionary>& more = std::nullopt);

// Stores in `extras` the marks of `source`, with these in place of those of the same spellings.
void replace_marks(Extras& extras, const Dictionary& source, const ChangedMarks& changes,
                   const Workspace& workspace);

}  // namespace minlex
