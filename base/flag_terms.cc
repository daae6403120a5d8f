#include "base/internal/flag_terms.h"

#include "minlex/error.h"

namespace minlex {

std::string_view flag_term(Setting setting) {
  switch (setting) {
    case Setting::kLimit:
      return "--limit";
    case Setting::kMaxWork:
      return "--max-work";
    case Setting::kMaxBatch:
      return "--max-batch";
    case Setting::kMaxMessageBytes:
      return "--max-message-bytes";
    case Setting::kEncoding:
      return "--encoding";
    case Setting::kRaw:
      return "--raw";
    case Setting::kAsWords:
      return "--as-words";
    case Setting::kComments:
      return "--comments";
    case Setting::kWordColumn:
      return "--word-column";
    case Setting::kWeightColumn:
      return "--weight-column";
    case Setting::kValueColumn:
      return "--value-column";
    case Setting::kCharacters:
      return "--characters";
    case Setting::kOutput:
      return "-o";
    case Setting::kIds:
      return "--ids";
    case Setting::kNoIds:
      return "--no-ids";
    case Setting::kWeights:
      return "--weights";
    case Setting::kValues:
      return "--values";
    case Setting::kRepeats:
      return "--repeats";
    case Setting::kAlgorithm:
      return "--algorithm";
    case Setting::kMemory:
      return "--memory";
    case Setting::kTemporaryFolder:
      return "--temp-dir";
    case Setting::kMaxStates:
      return "--max-states";
    case Setting::kMaxAutomatonBytes:
      return "--max-memory";
    case Setting::kCompiling:
      return "`minlex compile LIST -o OUT`";
    case Setting::kListing:
      return "`minlex list`";
    case Setting::kRecompiling:
      return "`minlex list DICT | minlex compile - -o OUT`";
    case Setting::kExportingAutomaton:
      return "`minlex fa from-dictionary`";
  }
  return {};
}

std::string what_in_flags(const std::exception& error) {
  const auto* ours = dynamic_cast<const Error*>(&error);
  return ours != nullptr ? ours->what_in(flag_term) : error.what();
}

}  // namespace minlex
