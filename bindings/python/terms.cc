#include "bindings/python/module.h"

namespace minlex::python {

std::string_view python_term(Setting setting) {
  switch (setting) {
    case Setting::kLimit:
      return "`limit`";
    case Setting::kMaxWork:
      return "`max_work`";
    case Setting::kEncoding:
      return "`encoding`";
    case Setting::kRaw:
      return "`raw=True`";
    case Setting::kAsWords:
      return "`as_words=True`";
    case Setting::kComments:
      return "`comments`";
    case Setting::kWordColumn:
      return "`word_column`";
    case Setting::kWeightColumn:
      return "`weight_column`";
    case Setting::kValueColumn:
      return "`value_column`";
    case Setting::kOutput:
      return "`output`";
    case Setting::kIds:
      return "`ids=True`";
    case Setting::kWeights:
      return "`weights=True`";
    case Setting::kValues:
      return "`values=True`";
    case Setting::kRepeats:
      return "`repeats`";
    case Setting::kMemory:
      return "`memory`";
    case Setting::kTemporaryFolder:
      return "`temp_dir`";
    case Setting::kCompiling:
      return "`minlex.compile()`";
    case Setting::kListing:
      return "`Dictionary.keys()`";
    case Setting::kRecompiling:
      return "`minlex.build()`";
    case Setting::kMaxBatch:
    case Setting::kMaxMessageBytes:
    case Setting::kCharacters:
    case Setting::kNoIds:
    case Setting::kAlgorithm:
    case Setting::kMaxStates:
    case Setting::kMaxAutomatonBytes:
    case Setting::kExportingAutomaton:
      break;
  }
  return {};
}

}  // namespace minlex::python
