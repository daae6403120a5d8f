#include "compiler/analyses/hidden_readings.h"

#include "compiler/dawg/read_states.h"
#include "compiler/layout/write_layout.h"
#include "compiler/tables/copied_sections.h"
#include "minlex/sorted_builder.h"
#include "runtime/internal/file_parts.h"
#include "runtime/spelling/internal/stored_morphology.h"

namespace minlex {
namespace {

Dawg listed_again(const Dictionary& dictionary) {
  if (dictionary.size() > UINT32_MAX) container_of(dictionary).damaged("endless readings");
  SortedBuilder builder;
  for (const std::string_view word : dictionary.words()) builder.add(word);
  return builder.finish();
}

}  // namespace

std::optional<FileImage> with_hidden_readings(const Dictionary& words, Extras extras,
                                              const WriteOptions& options,
                                              const Workspace& workspace) {
  const auto section = extras.sections.find(format::kReadingsSection);
  if (options.layout != LayoutKind::kCompact || section == extras.sections.end())
    return std::nullopt;
  const Dictionary readings = dictionary_in(section->second.storage);
  const auto is_word = [&](std::string_view entry) {
    return words.contains(entry.substr(0, entry.find(spelling::kEndOfForm)));
  };
  if (readings.size() != words.size() || words.size() == 0) return std::nullopt;
  for (const std::string_view entry : readings.words()) {
    if (!is_word(entry)) return std::nullopt;
  }
  const FileImage automaton = write_layout(read_states(readings), options, workspace);
  extras.sections.erase(section);
  return with_extras(automaton.open(), extras, workspace, format::kReadingsFlag);
}

Dictionary with_readings_apart(const Dictionary& dictionary) {
  const std::optional<Dictionary> readings = readings_of(dictionary);
  if (!readings || !container_of(dictionary).hides_readings()) return dictionary;
  dictionary.verify();
  const DictionaryInfo& info = dictionary.info();
  const Dictionary words = Dictionary::from_bytes(
      listed_again(dictionary)
          .serialize(
              {.ids = info.has_ids, .nfc_text = info.is_nfc_text, .layout = LayoutKind::kCompact}));
  Extras extras = copied_sections({&dictionary, 1}, &format::SectionKind::convert);
  extras.set_section(format::kReadingsSection,
                     listed_again(*readings).serialize({.layout = LayoutKind::kCompact}));
  return dictionary_in(Storage::own(with_extras(words, extras, {}).to_vector()),
                       container_of(dictionary).name());
}

}  // namespace minlex
