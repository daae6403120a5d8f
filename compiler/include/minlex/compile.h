#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "minlex/automata/regex.h"
#include "minlex/dawg.h"
#include "minlex/dictionary.h"
#include "minlex/word_list.h"

namespace minlex {

// How the automaton is built. All three algorithms write the same bytes.
enum class Algorithm : std::uint8_t {
  kAuto,      // Takes any order. Sorts on all cores, and on disk if memory is short.
  kSorted,    // Requires byte order, and streams the input.
  kUnsorted,  // Takes any order and streams the input, but is much slower.
};

// Receives the progress of a stage. It is called by one thread at a time. `total` is 0 when it is
// not known.
using ProgressCallback =
    std::function<void(std::string_view stage, std::uint64_t done, std::uint64_t total)>;

// Receives a warning about input that was read but not honoured. The message names the file and the
// line.
using WarningCallback = std::function<void(const std::string& message)>;

// Which value a word gets when it is given two that differ.
enum class Repeats : std::uint8_t { kRefuse, kFirst, kLast };

// Receives notes on how the tables were read: which columns of each were used, and how fractions
// were scaled.
using NoteCallback = std::function<void(const std::string& note)>;

// Names the columns of a table, each by its title or by its number, counted from 1. A column whose
// name is empty is inferred.
struct Columns {
  std::string word;
  std::string weight;
  std::string value;

  bool empty() const noexcept { return word.empty() && weight.empty() && value.empty(); }
};

// The columns of a table of records, each by its title or by its number, counted from 1.
struct RecordColumns {
  // Those with the names and the aliases. If there are none, a column titled "name" or "title" is
  // used.
  std::vector<std::string> search;
  std::vector<std::string> filter;  // Those that a search can filter by.
  std::string alias_separator;      // If it is not empty, it parts the names in one cell.
};

// As a memory budget, this stands for half of the machine's memory, or half of the process's limit
// if that is less.
inline constexpr std::uint64_t kDefaultMemory = 0;
inline constexpr unsigned kMaxThreads = 256;

// Words that are described rather than listed. There may be infinitely many.
struct Languages {
  std::vector<std::string> patterns;
  automata::Notation notation = automata::Notation::kRe2;
  std::vector<std::string> acceptors;                        // Files of AT&T text.
  automata::Spelling spelling = automata::Spelling::kBytes;  // Of the acceptors' labels.
  std::vector<std::string> grammars;                         // Files of grammars.

  bool empty() const noexcept { return patterns.empty() && acceptors.empty() && grammars.empty(); }
};

// Optional parts of a file, which make it larger and some queries faster. They change no answer.
// Each needs fewer than 2^32 words. update(), combine() and convert() keep them.
struct ExtraIndexes {
  bool fuzzy_index = false;  // An automaton of the reversed words, for searching from both ends.
  bool miss_filter = false;  // A filter that rejects most absent words, in under 12 bits a word.
};

struct CompileOptions {
  InputOptions input;
  Algorithm algorithm = Algorithm::kAuto;
  bool ids = false;
  unsigned threads = 0;  // 0 means one for each core that the process may use.
  ProgressCallback on_progress;
  Languages languages;
  automata::Limits limits;  // Applies to `languages`.
  // Reads the lists as tables of words and counts, and stores the counts as weights. Implies `ids`.
  bool weights = false;
  // Further tables of words and counts. They give weights to the dictionary's words, but add no
  // words.
  std::vector<std::string> frequencies;
  // The memory budget, in bytes. Words that do not fit are sorted on disk. An automaton or a table
  // that does not fit is refused.
  std::uint64_t memory = kDefaultMemory;
  WarningCallback on_warning;
  std::string temporary_folder;  // If empty, $TMPDIR or else /var/tmp is used.
  LayoutKind layout = LayoutKind::kFast;
  // Reads the lists as tables of words and values. Implies `ids`.
  bool values = false;
  Repeats repeats = Repeats::kRefuse;
  // Naming a column makes the lists be read as tables that have that column. If `frequencies` is
  // given and `weights` is not set, the names of the word and weight columns apply to the frequency
  // tables.
  Columns columns;
  NoteCallback on_note;
  RemedyVocabulary vocabulary = library_term;  // What warnings call the settings.
  ExtraIndexes indexes;
  // Stores lemmas and tags. They come from the Hunspell dictionary if there is one. Otherwise the
  // lists are read as tables of forms, lemmas and tags.
  bool analyses = false;
  // These are recorded in the file, for DictionaryInfo. The language is a tag such as "pt-BR", and
  // it also chooses among the dictionaries of a package.
  std::string language;
  std::vector<std::pair<std::string, std::string>> about;
  // Stores a Hunspell dictionary as linked stems and endings, even if the minimal automaton of its
  // forms fits `memory`. Queries are then much slower, and the file cannot be rewritten.
  bool linked = false;
  // Reads the inputs as tables, and keeps each row whole, for <minlex/search.h>. `columns.weight`
  // names the column that ranks the rows.
  bool records = false;
  RecordColumns record_columns;
  // A file of edit costs, which are stored, and replace the defaults whenever the dictionary
  // suggests.
  std::string costs;
};

// Compiles word lists and languages into one dictionary, writes it to `output`, and returns it. An
// input that ends in .dic and has an .aff file beside it is a Hunspell dictionary, and so is an
// .oxt or .xpi package. Further .dic and .dic_delta files use its rules. "-" names standard input
// or output. The output is replaced atomically: after any failure, the old file is still whole.
MINLEX_EXPORT Dictionary compile(const std::vector<std::string>& inputs, const std::string& output,
                                 const CompileOptions& options = {});

struct UpdateOptions {
  std::vector<std::string> add;     // Word lists.
  std::vector<std::string> remove;  // Word lists, applied after the additions.
  std::string output;               // If empty, the dictionary itself is replaced.
  InputOptions input;               // `raw` is ignored, and is taken from the dictionary.
  ProgressCallback on_progress;
  // Reads the lists to add as tables of words and counts. The counts are added to the words'
  // weights.
  bool weights = false;
  // Reads the lists to add as tables of words and values, which replace the old values. `repeats`
  // applies only to a word that is repeated within these lists.
  bool values = false;
  Repeats repeats = Repeats::kRefuse;
  std::uint64_t memory = kDefaultMemory;
  std::string temporary_folder;
  // Naming a column makes the lists to add be read as tables that have that column.
  Columns columns;
  WarningCallback on_warning;
  NoteCallback on_note;
  RemedyVocabulary vocabulary = library_term;  // What warnings call the settings.
  // Tables of words and counts. The counts are added to the words' weights, but no word is added.
  std::vector<std::string> frequencies;
};

struct UpdateResult {
  Dictionary dictionary;
  std::uint64_t added = 0;
  std::uint64_t removed = 0;
};

// Adds and removes words, and writes what compile() would write for the resulting set. Updates of
// one file wait for each other, across threads and processes, so none is lost. The layout, weights,
// values and spelling rules are kept.
//
// In a dictionary that was compiled from Hunspell files, a line "word/model" or "word==model" adds
// the word with the affixes of the model, unless `input.as_words` is set.
MINLEX_EXPORT UpdateResult update(const std::string& dictionary, const UpdateOptions& options);

enum class SetOperation : std::uint8_t { kUnion, kIntersection, kDifference };

struct CombineOptions {
  // If unset, the result has ids if any input that contributes words has them.
  std::optional<bool> ids;
  automata::Limits limits;  // Applies when the inputs have too many words to list.
  ProgressCallback on_progress;
  std::optional<LayoutKind> layout;  // If unset, the first input's layout is used.
  Repeats repeats = Repeats::kRefuse;
  std::uint64_t memory = kDefaultMemory;
  std::string temporary_folder;
};

// Applies a set operation to two or more dictionaries, from left to right, and writes what
// compile() would write for the result. The output may be one of the inputs.
//
// The inputs that contribute words are all of them, except in a difference, where only the first
// does. The result keeps their values, the sums of their weights, and their spelling rules, which
// must not differ, although the stems of a union may. It is marked as text if the inputs guarantee
// that all its words are text.
MINLEX_EXPORT Dictionary combine(SetOperation operation,
                                 const std::vector<std::string>& dictionaries,
                                 const std::string& output, const CombineOptions& options = {});

struct ConvertOptions {
  LayoutKind layout = LayoutKind::kFast;
  std::uint64_t memory = kDefaultMemory;
  std::string temporary_folder;
  ProgressCallback on_progress;
  ExtraIndexes indexes;       // Those to add.
  bool drop_indexes = false;  // Leaves out the dictionary's own indexes.
  bool keep_layout = false;   // Uses the dictionary's own layout in place of `layout`.
};

// Rewrites a dictionary in `options.layout`, exactly as compile() would have written it. The output
// may be the dictionary itself.
MINLEX_EXPORT Dictionary convert(const std::string& dictionary, const std::string& output,
                                 const ConvertOptions& options);

// Returns a copy of the dictionary's file with these values, indexed by id. A value may hold any
// bytes. Throws kInvalidArgument unless the dictionary has ids and there is one value for each
// word.
MINLEX_EXPORT std::vector<std::byte> with_values(const Dictionary& dictionary,
                                                 std::span<const std::string_view> values);
// Like with_values(), but sets the weights.
MINLEX_EXPORT std::vector<std::byte> with_weights(const Dictionary& dictionary,
                                                  std::span<const std::uint64_t> weights);

// Returns a copy of the dictionary's file that also has these indexes.
MINLEX_EXPORT std::vector<std::byte> with_indexes(const Dictionary& dictionary,
                                                  const ExtraIndexes& indexes);

// Writes a dictionary's file, as Dawg::save() does.
MINLEX_EXPORT void save(const Dictionary& dictionary, const std::filesystem::path& path);

}  // namespace minlex
