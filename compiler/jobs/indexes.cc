#include "compiler/jobs/indexes.h"

#include <memory>
#include <string>

#include "compiler/construction/build_words.h"
#include "compiler/construction/change_words.h"
#include "compiler/layout/write_layout.h"
#include "compiler/tables/copied_sections.h"
#include "minlex/sorted_builder.h"
#include "minlex/unsorted_builder.h"
#include "runtime/internal/links.h"
#include "runtime/internal/miss_filter.h"

namespace minlex {
namespace {

Dawg build_reversed(const Dictionary& words, const CompileOptions& options,
                    const Workspace& workspace) {
  constexpr std::size_t kEnough = 128 << 10;
  UnsortedBuilder not_lines;  // The words that are empty or hold a line feed.
  const WordRange all = words.words();
  auto next = all.begin();
  std::string reversed;
  const auto write_some = [&](std::string& lines) {
    for (; next != WordRange::end() && lines.size() < kEnough; ++next) {
      reversed = *next;
      std::ranges::reverse(reversed);
      if (reversed.empty() || reversed.find('\n') != std::string::npos) {
        not_lines.add(reversed);
      } else {
        lines.append(reversed).push_back('\n');
      }
    }
    return next != WordRange::end();
  };
  Dawg built = build_generated(write_some, options, workspace);
  if (not_lines.word_count() == 0) return built;
  return change_words(Dictionary::from_bytes(built.serialize()), not_lines.snapshot(),
                      SortedBuilder().finish(), workspace)
      .result;
}

Storage write_fuzzy_index(const Dawg& reversed, const Workspace& workspace) {
  workspace.return_freed_memory();
  const auto file = std::make_shared<FileImage>(
      write_layout(detail::states_of(reversed), {.layout = workspace.layout}, workspace));
  file->add_checksum();
  return {file->bytes(), file};
}

Storage write_miss_filter(const Dictionary& words, const Workspace& workspace) {
  const std::size_t size = MissFilter::blocks_for(words.size());
  workspace.require(size * sizeof(std::uint64_t), 1);
  const auto blocks = std::make_shared<std::vector<std::uint64_t>>(size);
  for (const std::string_view word : words.words()) {
    const MissFilter::Probe probe = MissFilter::probe_for(word, size);
    (*blocks)[probe.block] |= probe.bits;
  }
  return {std::as_bytes(std::span(*blocks)), blocks};
}

void require_listable(const Dictionary& words, format::Part part, RemedySetting setting) {
  if (words.size() <= UINT32_MAX) return;
  throw Error(ErrorCode::kUnsupported,
              {"the words would be infinitely many, or 2^32 and more, so they cannot have a " +
                   std::string(name_of(part)),
               "; leave out ", setting, ", or drop that index from the dictionaries that have it"});
}

}  // namespace

void add_indexes(Extras& extras, const Dictionary& words, const ExtraIndexes& wanted,
                 const Workspace& workspace, const ProgressCallback& on_progress) {
  if (wanted.fuzzy_index && !extras.has(format::Part::kFuzzyIndex)) {
    require_listable(words, format::Part::kFuzzyIndex, RemedySetting::kFuzzyIndex);
    const Dawg reversed = build_reversed(
        words, {.threads = workspace.threads, .on_progress = on_progress}, workspace);
    extras.sections[format::kReversedSection] = {1, write_fuzzy_index(reversed, workspace)};
  }
  if (wanted.miss_filter && !extras.has(format::Part::kMissFilter)) {
    require_listable(words, format::Part::kMissFilter, RemedySetting::kMissFilter);
    extras.sections[format::kMissFilterSection] = {sizeof(std::uint64_t),
                                                   write_miss_filter(words, workspace)};
  }
}

std::vector<std::byte> with_indexes(const Dictionary& dictionary, const ExtraIndexes& indexes) {
  refuse_linked(dictionary, "indexed");
  Extras extras = copied_sections({&dictionary, 1}, &format::SectionKind::convert);
  const Workspace workspace =
      Workspace::of(kDefaultMemory, {}, layout_named(dictionary.info().layout));
  add_indexes(extras, dictionary, indexes, workspace, {});
  return with_extras(dictionary, extras, {}).to_vector();
}

}  // namespace minlex
