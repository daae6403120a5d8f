#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/internal/container.h"
#include "runtime/spelling/internal/affix_rules.h"

// The sections that hold a Hunspell dictionary's affixes and stems, and a table's readings.
// docs/file-format.md specifies them, and the compiler writes them with these same definitions.
namespace minlex::hunspell {

std::vector<std::byte> serialize(const AffixRules& affixes);
// The file must have the section. Throws if that is damaged or needs a newer release.
AffixRules read_affixes(const Container& file);

// In the stems section, these bytes end a stem, and start a lemma that is followed by a stem of it.
// Neither occurs in UTF-8.
inline constexpr char kEndOfStem = '\xFF';
inline constexpr char kLemmaMark = '\xFE';

// Returns what follows the stem's word in the stems section.
std::string entry_of(const Stem& stem);
// The inverse, for a whole word of that section. The stem's texts are views into `entry`.
Stem stem_of(std::string_view entry, const AffixRules& affixes, const Container& file);

// Returns the text of the first of `fields` that starts with `name`, such as "st:", or nothing.
std::string_view field_named(std::string_view fields, std::string_view name);

// Returns the stem's st: field, or else its word.
inline std::string_view lemma_of(const Stem& stem) {
  const std::string_view named = field_named(stem.fields, "st:");
  return named.empty() ? stem.word : named;
}

}  // namespace minlex::hunspell

namespace minlex::spelling {

// A reading, as the edit that turns a form into its lemma: cut bytes from both ends, and append
// some. Forms that inflect alike have equal edits, so an automaton shares them.
struct CodedReading {
  static CodedReading of(std::string_view form, std::string_view lemma, std::size_t tags);
  // Removes the first reading from `bytes` and stores it here. Returns false if it is cut short.
  bool take(std::string_view& bytes);
  // The bytes that it appends never include a line feed.
  void append_to(std::string& bytes) const;

  bool fits(std::string_view form) const noexcept { return front + back <= form.size(); }
  // Returns the part of the form that the lemma starts with. The reading must fit the form.
  std::string_view kept_of(std::string_view form) const {
    return form.substr(front, form.size() - front - back);
  }

  auto operator<=>(const CodedReading&) const = default;

  std::size_t front = 0;
  std::size_t back = 0;
  std::string_view added;
  std::size_t tags = 0;  // A position in ReadingTables::tags.
};

// This byte stands between a form and its readings.
inline constexpr char kEndOfForm = '\0';

struct ReadingTables {
  std::vector<std::string> tags;
  std::vector<std::string>
      prefixes;  // Those that regular forms may have before their lemma's start.
};

// A form is regular if it has this many of its lemma's first bytes, after one of the prefixes or
// none. Such forms are found by listing, and only the others need an index.
inline std::size_t regular_start_size(std::string_view lemma) noexcept {
  return std::max<std::size_t>(lemma.size(), 9) - 5;
}

std::vector<std::byte> serialize(const ReadingTables& tables);
ReadingTables read_reading_tables(const Container& file);

}  // namespace minlex::spelling
