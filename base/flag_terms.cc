#include "base/internal/flag_terms.h"

#include "minlex/error.h"

namespace minlex {

std::string_view flag_term(RemedySetting setting) {
  switch (setting) {
    case RemedySetting::kLimit:
      return "--limit";
    case RemedySetting::kMaxWork:
      return "--max-work";
    case RemedySetting::kMaxBatch:
      return "--max-batch";
    case RemedySetting::kMaxMessageBytes:
      return "--max-message-bytes";
    case RemedySetting::kEncoding:
      return "--encoding";
    case RemedySetting::kRaw:
      return "--raw";
    case RemedySetting::kAsWords:
      return "--as-words";
    case RemedySetting::kComments:
      return "--comments";
    case RemedySetting::kWordColumn:
      return "--word-column";
    case RemedySetting::kWeightColumn:
      return "--weight-column";
    case RemedySetting::kValueColumn:
      return "--value-column";
    case RemedySetting::kCharacters:
      return "--characters";
    case RemedySetting::kOutput:
      return "-o";
    case RemedySetting::kIds:
      return "--ids";
    case RemedySetting::kNoIds:
      return "--no-ids";
    case RemedySetting::kWeights:
      return "--weights";
    case RemedySetting::kValues:
      return "--values";
    case RemedySetting::kFuzzyIndex:
      return "--fuzzy-index";
    case RemedySetting::kMissFilter:
      return "--miss-filter";
    case RemedySetting::kLinked:
      return "--linked";
    case RemedySetting::kRecords:
      return "--records";
    case RemedySetting::kSearchColumn:
      return "--search-column";
    case RemedySetting::kFilterColumn:
      return "--filter-column";
    case RemedySetting::kAliasSeparator:
      return "--alias-separator";
    case RemedySetting::kAnalyses:
      return "--analyses";
    case RemedySetting::kLanguage:
      return "--language";
    case RemedySetting::kAbout:
      return "--about";
    case RemedySetting::kRepeats:
      return "--repeats";
    case RemedySetting::kAlgorithm:
      return "--algorithm";
    case RemedySetting::kMemory:
      return "--memory";
    case RemedySetting::kTemporaryFolder:
      return "--temp-dir";
    case RemedySetting::kMaxStates:
      return "--max-states";
    case RemedySetting::kMaxAutomatonBytes:
      return "--max-memory";
    case RemedySetting::kCompiling:
      return "`minlex compile LIST -o OUT`";
    case RemedySetting::kListing:
      return "`minlex list`";
    case RemedySetting::kRecompiling:
      return "`minlex list DICT | minlex compile - -o OUT`";
    case RemedySetting::kExportingAutomaton:
      return "`minlex fa from-dictionary`";
  }
  return {};
}

std::string what_in_flags(const std::exception& error) {
  const auto* ours = dynamic_cast<const Error*>(&error);
  return ours != nullptr ? ours->what_in(flag_term) : error.what();
}

}  // namespace minlex
