#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "minlex/export.h"

// The library knows which setting would fix an error, but not what the user calls that setting. A
// message therefore holds a RemedySetting, and each front end puts it into words: a flag on the
// command line, a keyword argument in Python, or a field in C++.
namespace minlex {

// What a remedy can tell a user to change or to run. Later releases add more.
enum class RemedySetting : std::uint8_t {
  // Settings for queries.
  kLimit,
  kMaxWork,
  kMaxBatch,
  kMaxMessageBytes,
  // Settings for reading input.
  kEncoding,
  kRaw,
  kAsWords,
  kComments,
  kWordColumn,
  kWeightColumn,
  kValueColumn,
  kCharacters,
  // Settings for writing a dictionary.
  kOutput,
  kIds,
  kNoIds,
  kWeights,
  kValues,
  kRepeats,
  kAlgorithm,
  kMemory,
  kTemporaryFolder,
  kMaxStates,
  kMaxAutomatonBytes,
  kFuzzyIndex,
  kMissFilter,
  // Operations that a user can run.
  kCompiling,
  kListing,
  kRecompiling,
  kExportingAutomaton,
  // More settings for writing a dictionary.
  kAnalyses,
  kLanguage,
  kAbout,
  kLinked,
  kRecords,
  kSearchColumn,
  kFilterColumn,
  kAliasSeparator,
};

// Returns a front end's name for a setting, or an empty string if it does not offer the setting.
using RemedyVocabulary = std::string_view (*)(RemedySetting setting);

// The RemedyVocabulary of the C++ interface.
MINLEX_EXPORT std::string_view library_term(RemedySetting setting);

// Advice to a user, as a sequence of texts and settings. A front end that does not offer a setting
// omits it, together with the piece of text just before it.
class MINLEX_EXPORT Remedy {
 public:
  Remedy() = default;
  // Each piece is a text, a RemedySetting or another Remedy.
  template <typename First, typename... Rest>
    requires(sizeof...(Rest) != 0 || std::convertible_to<const First&, std::string_view>)
  Remedy(const First& first, const Rest&... rest) {
    append(first);
    (append(rest), ...);
  }

  bool empty() const noexcept { return pieces_.empty(); }
  std::vector<RemedySetting> settings() const;
  // Returns the advice as text, with the settings named as `vocabulary` names them.
  std::string in(RemedyVocabulary vocabulary) const;

 private:
  struct Piece {
    std::string text;
    std::optional<RemedySetting> setting;  // The setting that follows the text, if any.
  };

  void append(std::string_view text);
  void append(RemedySetting setting);
  void append(const Remedy& more);
  void append(const char* text) { append(std::string_view(text)); }
  void append(const std::string& text) { append(std::string_view(text)); }

  std::vector<Piece> pieces_;
};

// An error message in two parts: the evidence says what is wrong, and the remedy says what to do
// about it. The remedy starts with the punctuation that joins it to the evidence. Advice that names
// no setting is the same in every front end, so it may be put at the end of the evidence instead.
struct ErrorMessage {
  ErrorMessage() = default;
  template <std::convertible_to<std::string_view> Evidence, typename... Pieces>
  ErrorMessage(const Evidence& found, const Pieces&... pieces)  // NOLINT(modernize-pass-by-value)
      : evidence(std::string_view(found)), remedy(pieces...) {}

  bool empty() const noexcept { return evidence.empty(); }
  // Returns this message with `context`, such as a file name and a line number, before its
  // evidence.
  ErrorMessage after(std::string context) const { return {std::move(context) + evidence, remedy}; }
  std::string in(RemedyVocabulary vocabulary) const { return evidence + remedy.in(vocabulary); }

  std::string evidence;
  Remedy remedy;
};

}  // namespace minlex
