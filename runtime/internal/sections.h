#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

// The table of section kinds. It says which part of a dictionary each section belongs to, and what
// each job that rewrites a dictionary does with the section. A section without a row is unknown:
// queries ignore it, and the rewriting jobs refuse the file rather than drop it.
// docs/file-format.md specifies the sections' contents.
namespace minlex::format {

inline constexpr std::uint32_t kUnitsSection = 1;
inline constexpr std::uint32_t kGuideSection = 2;
inline constexpr std::uint32_t kRanksSection = 3;
inline constexpr std::uint32_t kWeightsSection = 4;
inline constexpr std::uint32_t kMaximaSection = 5;
inline constexpr std::uint32_t kRulesSection = 6;
inline constexpr std::uint32_t kMarksSection = 7;
inline constexpr std::uint32_t kCompoundsSection = 8;
inline constexpr std::uint32_t kValueNumbersSection = 9;
inline constexpr std::uint32_t kValueEndsSection = 10;
inline constexpr std::uint32_t kValueBytesSection = 11;
inline constexpr std::uint32_t kArcsSection = 12;
inline constexpr std::uint32_t kCodesSection = 13;
inline constexpr std::uint32_t kLabelsSection = 14;
inline constexpr std::uint32_t kTargetsSection = 15;
inline constexpr std::uint32_t kPhrasesSection = 16;
inline constexpr std::uint32_t kTextSection = 17;
inline constexpr std::uint32_t kShortcutsSection = 18;
inline constexpr std::uint32_t kReversedSection = 19;
inline constexpr std::uint32_t kMissFilterSection = 20;
inline constexpr std::uint32_t kAffixesSection = 21;
inline constexpr std::uint32_t kStemsSection = 22;
inline constexpr std::uint32_t kVariantsSection = 23;
inline constexpr std::uint32_t kTagsSection = 24;
inline constexpr std::uint32_t kReadingsSection = 25;
inline constexpr std::uint32_t kIrregularSection = 26;
inline constexpr std::uint32_t kAboutSection = 27;
inline constexpr std::uint32_t kColumnsSection = 28;
inline constexpr std::uint32_t kTokensSection = 29;
inline constexpr std::uint32_t kBlockRowsSection = 30;
inline constexpr std::uint32_t kPostingsSection = 31;
inline constexpr std::uint32_t kPostingMaximaSection = 32;
inline constexpr std::uint32_t kPostingStartsSection = 33;
inline constexpr std::uint32_t kRowEndsSection = 34;
inline constexpr std::uint32_t kRowCodesSection = 35;
inline constexpr std::uint32_t kRowPhraseEndsSection = 36;
inline constexpr std::uint32_t kRowPhraseBytesSection = 37;
inline constexpr std::uint32_t kFacetNumbersSection = 38;
inline constexpr std::uint32_t kFacetEndsSection = 39;
inline constexpr std::uint32_t kFacetBytesSection = 40;
inline constexpr std::uint32_t kNeighboursSection = 41;
inline constexpr std::uint32_t kCostsSection = 42;
inline constexpr std::uint32_t kPhoneticsSection = 43;

// A group of sections that are meaningful only together.
enum class Part : std::uint8_t {
  kAutomaton,
  kWeights,
  kValues,
  kSpelling,
  kFuzzyIndex,
  kMissFilter,
  kAnalyses,
  kAbout,
  kRecords,
  kCosts,
  kPhonetics,
};

// Returns the part's name as messages give it.
constexpr std::string_view name_of(Part part) {
  switch (part) {
    case Part::kAutomaton:
      return "words";
    case Part::kWeights:
      return "weights";
    case Part::kValues:
      return "values";
    case Part::kSpelling:
      return "spelling rules";
    case Part::kFuzzyIndex:
      return "fuzzy index";
    case Part::kMissFilter:
      return "miss filter";
    case Part::kAnalyses:
      return "analyses";
    case Part::kAbout:
      return "description";
    case Part::kRecords:
      return "records";
    case Part::kCosts:
      return "edit costs";
    case Part::kPhonetics:
      return "PHONE rules";
  }
  return {};
}

// What a job that rewrites a dictionary does with a section.
enum class Rewrite : std::uint8_t {
  kRebuild,  // The layout's writer rebuilds the section from the automaton.
  kReindex,  // It is indexed by word id, and ids change, so it is rebuilt from the inputs' entries.
  kCopy,     // It is copied unchanged. All inputs that have its part must agree on it.
  kAmend,    // It is copied and then adjusted to the changed words.
  kMerge,    // The job makes it from those of all the inputs, which need not agree.
  kDerive,   // It depends only on the words, and is made from them again if any input has it.
  kRefuse,   // It cannot follow a change of the words, so the job refuses the file.
};

struct SectionKind {
  // The jobs have no default arguments, so a new row must make a choice for each of them.
  constexpr SectionKind(std::uint32_t number, Part of, Rewrite in_update, Rewrite in_convert,
                        Rewrite in_combine, bool is_dictionary = false)
      : kind(number),
        part(of),
        update(in_update),
        convert(in_convert),
        combine(in_combine),
        holds_dictionary(is_dictionary) {}

  std::uint32_t kind;
  Part part;
  Rewrite update;
  Rewrite convert;
  Rewrite combine;  // For the set operations.
  // Whether the section is a whole dictionary file. Such a nested dictionary is verified with the
  // outer one, and has its layout unless is_always_compact().
  bool holds_dictionary;
};

// The columns are the kind, the part, and what update, convert and the set operations do.
inline constexpr auto kSectionKinds = std::to_array<SectionKind>({
    {kUnitsSection, Part::kAutomaton, Rewrite::kRebuild, Rewrite::kRebuild, Rewrite::kRebuild},
    {kGuideSection, Part::kAutomaton, Rewrite::kRebuild, Rewrite::kRebuild, Rewrite::kRebuild},
    {kRanksSection, Part::kAutomaton, Rewrite::kRebuild, Rewrite::kRebuild, Rewrite::kRebuild},
    {kWeightsSection, Part::kWeights, Rewrite::kReindex, Rewrite::kCopy, Rewrite::kReindex},
    {kMaximaSection, Part::kWeights, Rewrite::kReindex, Rewrite::kCopy, Rewrite::kReindex},
    {kRulesSection, Part::kSpelling, Rewrite::kAmend, Rewrite::kCopy, Rewrite::kMerge},
    {kMarksSection, Part::kSpelling, Rewrite::kAmend, Rewrite::kCopy, Rewrite::kMerge, true},
    {kCompoundsSection, Part::kSpelling, Rewrite::kAmend, Rewrite::kCopy, Rewrite::kMerge, true},
    {kValueNumbersSection, Part::kValues, Rewrite::kReindex, Rewrite::kCopy, Rewrite::kReindex},
    {kValueEndsSection, Part::kValues, Rewrite::kReindex, Rewrite::kCopy, Rewrite::kReindex},
    {kValueBytesSection, Part::kValues, Rewrite::kReindex, Rewrite::kCopy, Rewrite::kReindex},
    {kArcsSection, Part::kAutomaton, Rewrite::kRebuild, Rewrite::kRebuild, Rewrite::kRebuild},
    {kCodesSection, Part::kAutomaton, Rewrite::kRebuild, Rewrite::kRebuild, Rewrite::kRebuild},
    {kLabelsSection, Part::kAutomaton, Rewrite::kRebuild, Rewrite::kRebuild, Rewrite::kRebuild},
    {kTargetsSection, Part::kAutomaton, Rewrite::kRebuild, Rewrite::kRebuild, Rewrite::kRebuild},
    {kPhrasesSection, Part::kAutomaton, Rewrite::kRebuild, Rewrite::kRebuild, Rewrite::kRebuild},
    {kTextSection, Part::kAutomaton, Rewrite::kRebuild, Rewrite::kRebuild, Rewrite::kRebuild},
    {kShortcutsSection, Part::kAutomaton, Rewrite::kRebuild, Rewrite::kRebuild, Rewrite::kRebuild},
    {kReversedSection, Part::kFuzzyIndex, Rewrite::kDerive, Rewrite::kCopy, Rewrite::kDerive, true},
    {kMissFilterSection, Part::kMissFilter, Rewrite::kDerive, Rewrite::kCopy, Rewrite::kDerive},
    {kAffixesSection, Part::kSpelling, Rewrite::kCopy, Rewrite::kCopy, Rewrite::kMerge},
    {kStemsSection, Part::kSpelling, Rewrite::kAmend, Rewrite::kCopy, Rewrite::kMerge, true},
    {kVariantsSection, Part::kSpelling, Rewrite::kCopy, Rewrite::kCopy, Rewrite::kMerge},
    {kTagsSection, Part::kAnalyses, Rewrite::kCopy, Rewrite::kCopy, Rewrite::kCopy},
    {kReadingsSection, Part::kAnalyses, Rewrite::kCopy, Rewrite::kCopy, Rewrite::kCopy, true},
    {kIrregularSection, Part::kAnalyses, Rewrite::kCopy, Rewrite::kCopy, Rewrite::kCopy, true},
    {kAboutSection, Part::kAbout, Rewrite::kCopy, Rewrite::kCopy, Rewrite::kMerge},
    {kColumnsSection, Part::kRecords, Rewrite::kRefuse, Rewrite::kCopy, Rewrite::kRefuse},
    {kTokensSection, Part::kRecords, Rewrite::kRefuse, Rewrite::kCopy, Rewrite::kRefuse},
    {kBlockRowsSection, Part::kRecords, Rewrite::kRefuse, Rewrite::kCopy, Rewrite::kRefuse},
    {kPostingsSection, Part::kRecords, Rewrite::kRefuse, Rewrite::kCopy, Rewrite::kRefuse},
    {kPostingMaximaSection, Part::kRecords, Rewrite::kRefuse, Rewrite::kCopy, Rewrite::kRefuse},
    {kPostingStartsSection, Part::kRecords, Rewrite::kRefuse, Rewrite::kCopy, Rewrite::kRefuse},
    {kRowEndsSection, Part::kRecords, Rewrite::kRefuse, Rewrite::kCopy, Rewrite::kRefuse},
    {kRowCodesSection, Part::kRecords, Rewrite::kRefuse, Rewrite::kCopy, Rewrite::kRefuse},
    {kRowPhraseEndsSection, Part::kRecords, Rewrite::kRefuse, Rewrite::kCopy, Rewrite::kRefuse},
    {kRowPhraseBytesSection, Part::kRecords, Rewrite::kRefuse, Rewrite::kCopy, Rewrite::kRefuse},
    {kFacetNumbersSection, Part::kRecords, Rewrite::kRefuse, Rewrite::kCopy, Rewrite::kRefuse},
    {kFacetEndsSection, Part::kRecords, Rewrite::kRefuse, Rewrite::kCopy, Rewrite::kRefuse},
    {kFacetBytesSection, Part::kRecords, Rewrite::kRefuse, Rewrite::kCopy, Rewrite::kRefuse},
    {kNeighboursSection, Part::kRecords, Rewrite::kRefuse, Rewrite::kCopy, Rewrite::kRefuse},
    {kCostsSection, Part::kCosts, Rewrite::kCopy, Rewrite::kCopy, Rewrite::kCopy},
    {kPhoneticsSection, Part::kPhonetics, Rewrite::kCopy, Rewrite::kCopy, Rewrite::kCopy},
});

// These nested dictionaries are seldom read, so they are small whatever the outer layout.
constexpr bool is_always_compact(std::uint32_t kind) {
  return kind == kStemsSection || kind == kIrregularSection;
}

static_assert(
    [] {
      for (std::size_t row = 0; row < kSectionKinds.size(); ++row) {
        if (kSectionKinds[row].kind != row + 1) return false;
      }
      return true;
    }(),
    "kinds count from 1, in the order of the rows");

}  // namespace minlex::format
