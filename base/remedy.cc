#include "minlex/remedy.h"

namespace minlex {

std::string_view library_term(RemedySetting setting) {
  switch (setting) {
    case RemedySetting::kLimit:
      return "`limit`";
    case RemedySetting::kMaxWork:
      return "the Budget";
    case RemedySetting::kMaxBatch:
      return "CallLimits::batch";
    case RemedySetting::kMaxMessageBytes:
      return "CallLimits::reply_bytes";
    case RemedySetting::kEncoding:
      return "InputOptions::encoding";
    case RemedySetting::kRaw:
      return "InputOptions::raw";
    case RemedySetting::kAsWords:
      return "InputOptions::as_words";
    case RemedySetting::kComments:
      return "InputOptions::comments";
    case RemedySetting::kWordColumn:
      return "Columns::word";
    case RemedySetting::kWeightColumn:
      return "Columns::weight";
    case RemedySetting::kValueColumn:
      return "Columns::value";
    case RemedySetting::kCharacters:
      return "Spelling::kCharacters";
    case RemedySetting::kOutput:
      return "`output`";
    case RemedySetting::kIds:
      return "`ids`";
    case RemedySetting::kNoIds:
      return "`ids = false`";
    case RemedySetting::kWeights:
      return "`weights`";
    case RemedySetting::kValues:
      return "`values`";
    case RemedySetting::kFuzzyIndex:
      return "`indexes.fuzzy_index`";
    case RemedySetting::kMissFilter:
      return "`indexes.miss_filter`";
    case RemedySetting::kLinked:
      return "`linked`";
    case RemedySetting::kRecords:
      return "`records`";
    case RemedySetting::kSearchColumn:
      return "RecordColumns::search";
    case RemedySetting::kFilterColumn:
      return "RecordColumns::filter";
    case RemedySetting::kAliasSeparator:
      return "RecordColumns::alias_separator";
    case RemedySetting::kAnalyses:
      return "`analyses`";
    case RemedySetting::kLanguage:
      return "`language`";
    case RemedySetting::kAbout:
      return "`about`";
    case RemedySetting::kRepeats:
      return "`repeats`";
    case RemedySetting::kAlgorithm:
      return "the algorithm";
    case RemedySetting::kMemory:
      return "`memory`";
    case RemedySetting::kTemporaryFolder:
      return "`temporary_folder`";
    case RemedySetting::kMaxStates:
      return "Limits::max_states";
    case RemedySetting::kMaxAutomatonBytes:
      return "Limits::max_bytes";
    case RemedySetting::kCompiling:
      return "compile()";
    case RemedySetting::kListing:
      return "a loop over Dictionary::words()";
    case RemedySetting::kRecompiling:
      return "a SortedBuilder";
    case RemedySetting::kExportingAutomaton:
      return "to_automaton()";
  }
  return {};
}

void Remedy::append(std::string_view text) { pieces_.push_back({std::string(text)}); }

void Remedy::append(RemedySetting setting) {
  if (pieces_.empty() || pieces_.back().setting) pieces_.emplace_back();
  pieces_.back().setting = setting;
}

void Remedy::append(const Remedy& more) {
  pieces_.insert(pieces_.end(), more.pieces_.begin(), more.pieces_.end());
}

std::vector<RemedySetting> Remedy::settings() const {
  std::vector<RemedySetting> named;
  for (const Piece& piece : pieces_) {
    if (piece.setting) named.push_back(*piece.setting);
  }
  return named;
}

std::string Remedy::in(RemedyVocabulary vocabulary) const {
  std::string text;
  for (const Piece& piece : pieces_) {
    const std::string_view term = piece.setting ? vocabulary(*piece.setting) : "";
    if (!piece.setting || !term.empty()) text.append(piece.text).append(term);
  }
  return text;
}

}  // namespace minlex
