#include "bindings/python/module.h"

namespace minlex::python {

std::string_view python_term(RemedySetting setting) {
  switch (setting) {
    case RemedySetting::kMaxWork:
      return "`max_work`";
    case RemedySetting::kEncoding:
      return "`encoding`";
    case RemedySetting::kRaw:
      return "`raw=True`";
    case RemedySetting::kAsWords:
      return "`as_words=True`";
    case RemedySetting::kComments:
      return "`comments`";
    case RemedySetting::kWordColumn:
      return "`word_column`";
    case RemedySetting::kWeightColumn:
      return "`weight_column`";
    case RemedySetting::kValueColumn:
      return "`value_column`";
    case RemedySetting::kOutput:
      return "`output`";
    case RemedySetting::kIds:
      return "`ids=True`";
    case RemedySetting::kWeights:
      return "`weights=True`";
    case RemedySetting::kValues:
      return "`values=True`";
    case RemedySetting::kFuzzyIndex:
      return "`fuzzy_index=True`";
    case RemedySetting::kMissFilter:
      return "`miss_filter=True`";
    case RemedySetting::kLinked:
      return "`linked=True`";
    case RemedySetting::kRecords:
      return "`records=True`";
    case RemedySetting::kSearchColumn:
      return "`search_columns`";
    case RemedySetting::kFilterColumn:
      return "`filter_columns`";
    case RemedySetting::kAliasSeparator:
      return "`alias_separator`";
    case RemedySetting::kAnalyses:
      return "`analyses=True`";
    case RemedySetting::kLanguage:
      return "`language`";
    case RemedySetting::kAbout:
      return "`about`";
    case RemedySetting::kRepeats:
      return "`repeats` as";
    case RemedySetting::kMemory:
      return "`memory`";
    case RemedySetting::kTemporaryFolder:
      return "`temp_dir`";
    case RemedySetting::kCompiling:
      return "`minlex.compile()`";
    case RemedySetting::kListing:
      return "`print(*Dictionary(path))`";
    case RemedySetting::kRecompiling:
      return "`minlex.build()`";
    case RemedySetting::kLimit:  // A listing is an iterator, and takes none.
    case RemedySetting::kMaxBatch:
    case RemedySetting::kMaxMessageBytes:
    case RemedySetting::kCharacters:
    case RemedySetting::kNoIds:
    case RemedySetting::kAlgorithm:
    case RemedySetting::kMaxStates:
    case RemedySetting::kMaxAutomatonBytes:
    case RemedySetting::kExportingAutomaton:
      break;
  }
  return {};
}

}  // namespace minlex::python
