#pragma once

#include <span>

#include "compiler/tables/extras.h"

// Carries out the table of sections, format::kSectionKinds, when dictionaries are rewritten.
namespace minlex {

// A job's column of that table.
using JobColumn = format::Rewrite format::SectionKind::*;

// The sections that `job` copies or amends, as views into the sources. Throws if two sources differ
// in one, or if a source has a section that is not in the table.
Extras copied_sections(std::span<const Dictionary> sources, JobColumn job);

// Throws if a source has a part that `extras` lack. That would be a fault of the job, which has not
// reindexed what the table says it does.
void require_all_parts(const Extras& extras, std::span<const Dictionary> sources);

// Throws kNewerFormat if rewriting the dictionary would drop a section that is not in the table.
void refuse_unknown_sections(const Dictionary& dictionary, std::string_view name);

}  // namespace minlex
