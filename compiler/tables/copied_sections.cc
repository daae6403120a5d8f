#include "compiler/tables/copied_sections.h"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "compiler/construction/differences.h"
#include "runtime/internal/changes.h"
#include "runtime/internal/file_parts.h"

namespace minlex {
namespace {

bool has_part(const Dictionary& dictionary, format::Part part) {
  return std::ranges::any_of(format::kSectionKinds, [&](const format::SectionKind& row) {
    return row.part == part && container_of(dictionary).section(row.kind).data != nullptr;
  });
}

bool is_copied(format::Rewrite rewrite) {
  switch (rewrite) {
    case format::Rewrite::kCopy:
    case format::Rewrite::kAmend:
      return true;
    case format::Rewrite::kRebuild:
    case format::Rewrite::kReindex:
    case format::Rewrite::kMerge:
    case format::Rewrite::kDerive:
    case format::Rewrite::kRefuse:
      break;
  }
  return false;
}

// Nested dictionaries are the same if their words are, whatever their layouts.
bool have_same_section(const Dictionary& a, const Dictionary& b, const format::SectionKind& row) {
  if (std::ranges::equal(container_of(a).section(row.kind).bytes(),
                         container_of(b).section(row.kind).bytes()))
    return true;
  if (!row.holds_dictionary) return false;
  const std::optional<Dictionary> in_a = inner_dictionary(a, row.kind);
  const std::optional<Dictionary> in_b = inner_dictionary(b, row.kind);
  return in_a && in_b && in_a->info().is_finite && in_b->info().is_finite &&
         for_each_difference(*in_a, *in_b, true, [](std::string_view, bool) { return false; });
}

}  // namespace

void refuse_different(const Container& a, const Container& b, format::Part part) {
  throw Error(ErrorCode::kUnsupported,
              {printable(a.name()) + " and " + printable(b.name()) + " have different " +
                   std::string(name_of(part)) + ", which cannot be merged",
               "; make one a plain list first", ", with ", RemedySetting::kRecompiling});
}

Extras copied_sections(std::span<const Dictionary> sources, JobColumn job) {
  for (const Dictionary& source : sources) {
    refuse_changed(source, "rewritten");
    refuse_unknown_sections(source, container_of(source).name());
  }
  Extras extras;
  for (const format::SectionKind& row : format::kSectionKinds) {
    if (!is_copied(row.*job)) continue;
    const Dictionary* first = nullptr;
    for (const Dictionary& source : sources) {
      if (!has_part(source, row.part)) continue;
      if (first == nullptr) {
        first = &source;
      } else if (!have_same_section(*first, source, row)) {
        refuse_different(container_of(*first), container_of(source), row.part);
      }
    }
    const Section section = first != nullptr ? container_of(*first).section(row.kind) : Section{};
    if (section.data != nullptr)
      extras.sections[row.kind] = {section.element_bytes, {section.bytes(), nullptr}};
  }
  return extras;
}

void require_all_parts(const Extras& extras, std::span<const Dictionary> sources) {
  for (const format::SectionKind& row : format::kSectionKinds) {
    const auto has_it = [&](const Dictionary& source) { return has_part(source, row.part); };
    if (row.part == format::Part::kAutomaton || extras.has(row.part) ||
        std::ranges::none_of(sources, has_it))
      continue;
    throw std::logic_error("a fault in minlex: this would drop the " +
                           std::string(name_of(row.part)));
  }
}

void refuse_unknown_sections(const Dictionary& dictionary, std::string_view name) {
  if (!container_of(dictionary).has_unknown_sections()) return;
  throw Error(
      ErrorCode::kNewerFormat,
      printable(name) +
          ": written by a newer minlex, with data that this one would drop; upgrade minlex");
}

}  // namespace minlex
