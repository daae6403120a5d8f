#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/automata/regex.h"
#include "minlex/dawg.h"
#include "minlex/dictionary.h"
#include "minlex/word_list.h"

namespace minlex {

// All three write the same bytes.
enum class Algorithm : std::uint8_t {
  kAuto,      // Any order. Sorts on all cores, and on disk what does not fit the memory.
  kSorted,    // Byte order only. Streams.
  kUnsorted,  // Any order. Streams, but is much slower.
};

// Told of a stage's progress, by one thread at a time. `total` is 0 when it is not known.
using ProgressCallback =
    std::function<void(std::string_view stage, std::uint64_t done, std::uint64_t total)>;

// Told of what was read but not honoured. The message names the file and the line.
using WarningCallback = std::function<void(const std::string& message)>;

// Which value a word gets when it is given two that differ.
enum class Repeats : std::uint8_t { kRefuse, kFirst, kLast };

// Told how the tables were read: which columns of each, and how fractions were scaled.
using NoteCallback = std::function<void(const std::string& note)>;

// Columns of a table, each by its title or by its number from 1. An empty one is inferred.
struct Columns {
  std::string word;
  std::string weight;
  std::string value;

  bool empty() const noexcept { return word.empty() && weight.empty() && value.empty(); }
};

// Half of the machine's memory, or of the process's limit if that is less.
inline constexpr std::uint64_t kDefaultMemory = 0;
inline constexpr unsigned kMaxThreads = 256;

// Words that are described rather than listed. There may be infinitely many.
struct Languages {
  std::vector<std::string> patterns;
  automata::Notation notation = automata::Notation::kRe2;
  std::vector<std::string> acceptors;                        // Files of AT&T text.
  automata::Spelling spelling = automata::Spelling::kBytes;  // Of their labels.
  std::vector<std::string> grammars;                         // Files.

  bool empty() const noexcept { return patterns.empty() && acceptors.empty() && grammars.empty(); }
};

struct CompileOptions {
  InputOptions input;
  Algorithm algorithm = Algorithm::kAuto;
  bool ids = false;
  unsigned threads = 0;  // 0: one for each core that the process may use.
  ProgressCallback on_progress;
  Languages languages;
  automata::Limits limits;  // For those, and for Hunspell's compounds.
  // The lists are tables of words and counts. Weights bring ids with them.
  bool weights = false;
  // More such tables, whose counts go to the dictionary's words. They add no words.
  std::vector<std::string> frequencies;
  // In bytes. Words that do not fit are sorted on disk; an automaton or a table is refused.
  std::uint64_t memory = kDefaultMemory;
  WarningCallback on_warning;
  std::string temporary_folder;  // Empty: $TMPDIR, or /var/tmp.
  LayoutKind layout = LayoutKind::kFast;
  // The lists are tables of words and values. Values bring ids with them.
  bool values = false;
  Repeats repeats = Repeats::kRefuse;
  // Naming one makes the lists tables that have it. With `frequencies`, and unless `weights` is
  // set, the weight's and the word's are the columns of those.
  Columns columns;
  NoteCallback on_note;
  Vocabulary vocabulary = library_term;  // What warnings call the settings.
};

// Compiles word lists and languages into one dictionary, and returns that. An input that ends in
// .dic and has an .aff file beside it is a Hunspell dictionary. "-" names standard input or output.
// The output is replaced atomically: after any failure, the old file is still whole.
MINLEX_EXPORT Dictionary compile(const std::vector<std::string>& inputs, const std::string& output,
                                 const CompileOptions& options = {});

struct UpdateOptions {
  std::vector<std::string> add;     // Word lists.
  std::vector<std::string> remove;  // Word lists, applied after the additions.
  std::string output;               // Empty: the dictionary itself.
  InputOptions input;               // `raw` is ignored: it follows the dictionary.
  ProgressCallback on_progress;
  // The lists to add are tables of words and counts, which add to the words' weights.
  bool weights = false;
  // They are words and values, which replace the old ones. `repeats` is for within these lists.
  bool values = false;
  Repeats repeats = Repeats::kRefuse;
  std::uint64_t memory = kDefaultMemory;
  std::string temporary_folder;
  Columns columns;  // Naming one makes the lists to add tables that have it.
  WarningCallback on_warning;
  NoteCallback on_note;
  Vocabulary vocabulary = library_term;  // What warnings call the settings.
};

struct UpdateResult {
  Dictionary dictionary;
  std::uint64_t added = 0;
  std::uint64_t removed = 0;
};

// Writes what compile() would write for the changed set. Updates of one file wait for each other,
// across threads and processes, so none is lost. The layout, weights, values and spelling rules are
// kept.
MINLEX_EXPORT UpdateResult update(const std::string& dictionary, const UpdateOptions& options);

enum class SetOperation : std::uint8_t { kUnion, kIntersection, kDifference };

struct CombineOptions {
  // Unset: whether an input that gives the result words has ids.
  std::optional<bool> ids;
  automata::Limits limits;  // For inputs with too many words to list.
  ProgressCallback on_progress;
  std::optional<LayoutKind> layout;  // Unset: the first input's.
  Repeats repeats = Repeats::kRefuse;
  std::uint64_t memory = kDefaultMemory;
  std::string temporary_folder;
};

// Joins two dictionaries or more, from the left, into what compile() would write. The output may be
// one of them. The result is text if its words must all be. The inputs that give it words give it
// their spelling rules, which must not differ, their values, and their weights, which add up.
MINLEX_EXPORT Dictionary combine(SetOperation operation,
                                 const std::vector<std::string>& dictionaries,
                                 const std::string& output, const CombineOptions& options = {});

struct ConvertOptions {
  LayoutKind layout = LayoutKind::kFast;
  std::uint64_t memory = kDefaultMemory;
  std::string temporary_folder;
  ProgressCallback on_progress;
};

// Writes what compile() would have written in that layout. The output may be the dictionary.
MINLEX_EXPORT Dictionary convert(const std::string& dictionary, const std::string& output,
                                 const ConvertOptions& options);

// The file of a dictionary that has ids, with these values by id. A value may hold any bytes.
MINLEX_EXPORT std::vector<std::byte> with_values(const Dictionary& dictionary,
                                                 std::span<const std::string_view> values);
// The same with weights.
MINLEX_EXPORT std::vector<std::byte> with_weights(const Dictionary& dictionary,
                                                  std::span<const std::uint64_t> weights);

// Writes a dictionary's file, as Dawg::save() does.
MINLEX_EXPORT void save(const Dictionary& dictionary, const std::filesystem::path& path);

}  // namespace minlex
