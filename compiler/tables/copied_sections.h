#pragma once

#include <span>

#include "compiler/tables/extras.h"

// When a job rewrites dictionaries, the table format::kSectionKinds says what becomes of each
// section. These functions apply that table.
namespace minlex {

// Selects the column of kSectionKinds for one job, such as &format::SectionKind::update.
using JobColumn = format::Rewrite format::SectionKind::*;

// Returns the sections that `job` copies or amends, as views into the sources. Throws if two
// sources disagree on one of them, or if a source has a section that is not in the table.
Extras copied_sections(std::span<const Dictionary> sources, JobColumn job);

// Throws kUnsupported, saying that the two files differ in this part.
[[noreturn]] void refuse_different(const Container& a, const Container& b, format::Part part);

// Throws std::logic_error if a source has a part that `extras` lacks. That is a bug in the job,
// which has failed to carry over a part that the table says it reindexes.
void require_all_parts(const Extras& extras, std::span<const Dictionary> sources);

// Throws kNewerFormat if rewriting the dictionary would drop a section that is not in the table.
void refuse_unknown_sections(const Dictionary& dictionary, std::string_view name);

}  // namespace minlex
