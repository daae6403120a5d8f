#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "minlex/export.h"

// A library knows which setting would mend a fault, but not what its user calls that setting. So a
// message holds the setting itself, and each front end puts it into words: a flag on the command
// line, a keyword in Python, a field in C++.
namespace minlex {

// What a remedy can tell a user to change or to run. Later releases add more.
enum class Setting : std::uint8_t {
  // Of queries.
  kLimit,
  kMaxWork,
  kMaxBatch,
  kMaxMessageBytes,
  // Of reading input.
  kEncoding,
  kRaw,
  kAsWords,
  kComments,
  kWordColumn,
  kWeightColumn,
  kValueColumn,
  kCharacters,
  // Of writing a dictionary.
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
  // Whole jobs.
  kCompiling,
  kListing,
  kRecompiling,
  kExportingAutomaton,
};

// A front end's words for a setting. They are empty if the front end does not offer it.
using Vocabulary = std::string_view (*)(Setting setting);

// The names of the C++ interface.
MINLEX_EXPORT std::string_view library_term(Setting setting);

// Advice to a user, as a row of texts and settings. A front end that does not offer a setting
// leaves it out, together with the piece of text just before it.
class MINLEX_EXPORT Remedy {
 public:
  Remedy() = default;
  // Each piece is a text, a Setting or another Remedy.
  template <typename First, typename... Rest>
    requires(sizeof...(Rest) != 0 || std::convertible_to<const First&, std::string_view>)
  Remedy(const First& first, const Rest&... rest) {
    append(first);
    (append(rest), ...);
  }

  bool empty() const noexcept { return pieces_.empty(); }
  std::vector<Setting> settings() const;
  std::string in(Vocabulary vocabulary) const;

 private:
  struct Piece {
    std::string text;
    std::optional<Setting> setting;  // It follows the text.
  };

  void append(std::string_view text);
  void append(Setting setting);
  void append(const Remedy& more);
  void append(const char* text) { append(std::string_view(text)); }
  void append(const std::string& text) { append(std::string_view(text)); }

  std::vector<Piece> pieces_;
};

// What was found, and what to do about it. The remedy starts with the punctuation that joins it to
// the evidence. Advice that names no setting reads the same everywhere, and may end the evidence.
struct Message {
  Message() = default;
  template <std::convertible_to<std::string_view> Evidence, typename... Pieces>
  Message(const Evidence& found, const Pieces&... pieces)
      : evidence(std::string_view(found)), remedy(pieces...) {}

  bool empty() const noexcept { return evidence.empty(); }
  // The same message with `context`, such as a file's name and a line, before its evidence.
  Message after(std::string context) const { return {std::move(context) + evidence, remedy}; }
  std::string in(Vocabulary vocabulary) const { return evidence + remedy.in(vocabulary); }

  std::string evidence;
  Remedy remedy;
};

}  // namespace minlex
