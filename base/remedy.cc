#include "minlex/remedy.h"

namespace minlex {

std::string_view library_term(Setting setting) {
  switch (setting) {
    case Setting::kLimit:
      return "`limit`";
    case Setting::kMaxWork:
      return "the Budget";
    case Setting::kMaxBatch:
      return "CallLimits::batch";
    case Setting::kMaxMessageBytes:
      return "CallLimits::reply_bytes";
    case Setting::kEncoding:
      return "InputOptions::encoding";
    case Setting::kRaw:
      return "InputOptions::raw";
    case Setting::kAsWords:
      return "InputOptions::as_words";
    case Setting::kComments:
      return "InputOptions::comments";
    case Setting::kWordColumn:
      return "Columns::word";
    case Setting::kWeightColumn:
      return "Columns::weight";
    case Setting::kValueColumn:
      return "Columns::value";
    case Setting::kCharacters:
      return "Spelling::kCharacters";
    case Setting::kOutput:
      return "`output`";
    case Setting::kIds:
      return "`ids`";
    case Setting::kNoIds:
      return "`ids = false`";
    case Setting::kWeights:
      return "`weights`";
    case Setting::kValues:
      return "`values`";
    case Setting::kRepeats:
      return "`repeats`";
    case Setting::kAlgorithm:
      return "the algorithm";
    case Setting::kMemory:
      return "`memory`";
    case Setting::kTemporaryFolder:
      return "`temporary_folder`";
    case Setting::kMaxStates:
      return "Limits::max_states";
    case Setting::kMaxAutomatonBytes:
      return "Limits::max_bytes";
    case Setting::kCompiling:
      return "compile()";
    case Setting::kListing:
      return "Dictionary::words()";
    case Setting::kRecompiling:
      return "a SortedBuilder";
    case Setting::kExportingAutomaton:
      return "to_automaton()";
  }
  return {};
}

void Remedy::append(std::string_view text) { pieces_.push_back({std::string(text)}); }

void Remedy::append(Setting setting) {
  if (pieces_.empty() || pieces_.back().setting) pieces_.emplace_back();
  pieces_.back().setting = setting;
}

void Remedy::append(const Remedy& more) {
  pieces_.insert(pieces_.end(), more.pieces_.begin(), more.pieces_.end());
}

std::vector<Setting> Remedy::settings() const {
  std::vector<Setting> named;
  for (const Piece& piece : pieces_) {
    if (piece.setting) named.push_back(*piece.setting);
  }
  return named;
}

std::string Remedy::in(Vocabulary vocabulary) const {
  std::string text;
  for (const Piece& piece : pieces_) {
    const std::string_view term = piece.setting ? vocabulary(*piece.setting) : "";
    if (!piece.setting || !term.empty()) text.append(piece.text).append(term);
  }
  return text;
}

}  // namespace minlex
