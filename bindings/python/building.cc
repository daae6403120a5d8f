#include <pybind11/stl.h>

#include <algorithm>
#include <cassert>

#include "bindings/python/module.h"
#include "bindings/python/words.h"
#include "compiler/internal/add_weight.h"
#include "minlex/compile.h"
#include "minlex/sorted_builder.h"
#include "minlex/text.h"

namespace minlex::python {
namespace {

using namespace py::literals;

Repeats repeats_named(const std::string& name) {
  if (name == "refuse") return Repeats::kRefuse;
  if (name == "first" || name == "last") return name == "first" ? Repeats::kFirst : Repeats::kLast;
  throw Error(ErrorCode::kInvalidArgument, "repeats is refuse, first or last, not " + quote(name));
}

// Collects the words for build(), normalized as they will be stored, each with a weight or a value
// if those were asked for. Adding needs the GIL, and the const functions do not.
class Entries {
 public:
  explicit Entries(bool is_raw) : is_raw_(is_raw) {}

  void add_word(py::handle given) {
    raise_signals();
    const std::string_view word = encoder_.encode(given);
    if (is_raw_) return words_.add(word);
    if (!is_valid_utf8(word)) {
      throw Error(ErrorCode::kBadInput, quote(word) + " is not UTF-8; decode it, or pass raw=True");
    }
    words_.add(to_nfc(word, scratch_));
  }

  // Adds words with their weights or values, from a mapping or from an iterable of pairs.
  void add_pairs(const py::object& pairs, bool are_values) {
    for (const py::handle item :
         iterate_words(py::hasattr(pairs, "items") ? pairs.attr("items")() : pairs)) {
      const bool is_pair =
          (py::isinstance<py::tuple>(item) || py::isinstance<py::list>(item)) && py::len(item) == 2;
      if (!is_pair) throw py::type_error("expected a mapping, or pairs that start with a word");
      const auto pair = py::reinterpret_borrow<py::sequence>(item);
      add_word(py::object(pair[0]));
      const py::object second = pair[1];
      are_values ? values_.add(encoder_.encode(second)) : weights_.push_back(weight_from(second));
    }
  }

  Dictionary build_words(const WriteOptions& options) const {
    std::vector<std::string_view> words = words_.views();
    if (!std::ranges::is_sorted(words)) std::ranges::sort(words);
    SortedBuilder builder;
    for (const std::string_view word : words) builder.add(word);
    return Dictionary::from_bytes(builder.finish().serialize(options));
  }

  Dictionary add_weights_to(const Dictionary& built) const {
    assert(weights_.size() == words_.size());
    std::vector<std::uint64_t> by_id(built.size());
    auto weight = weights_.begin();
    for (const std::string_view word : words_.views())
      add_weight(by_id[built.id(word).value_or(0)], *weight++, word);
    return Dictionary::from_bytes(with_weights(built, by_id));
  }

  Dictionary add_values_to(const Dictionary& built) const {
    assert(values_.size() == words_.size());
    const std::vector<std::string_view> words = words_.views();
    const std::vector<std::string_view> values = values_.views();
    std::vector<std::string_view> by_id(built.size());
    // If a word is repeated, its last value wins, as in dict().
    for (std::size_t i = 0; i < words.size(); ++i)
      by_id[built.id(words[i]).value_or(0)] = values[i];
    return Dictionary::from_bytes(with_values(built, by_id));
  }

 private:
  static std::uint64_t weight_from(const py::object& number) {
    const py::int_ whole = whole_number(number);
    if (whole >= py::int_(0) && whole <= py::int_(UINT64_MAX)) return whole.cast<std::uint64_t>();
    throw Error(ErrorCode::kBadInput,
                "a weight is from 0 to 2^64 - 1, not " + std::string(py::repr(whole)));
  }

  bool is_raw_;
  WordEncoder encoder_;
  std::string scratch_;
  WordBatch words_;
  WordBatch values_;
  std::vector<std::uint64_t> weights_;
};

OpenDictionary build_dictionary(const Typed<"object">& words, bool weights, bool values, bool ids,
                                const std::string& layout, bool raw, bool fuzzy_index,
                                bool miss_filter) {
  if (weights && values)
    throw Error(ErrorCode::kInvalidArgument, "pass weights or values, not both");
  const WriteOptions options{
      .ids = ids || weights || values, .nfc_text = !raw, .layout = layout_named(layout)};
  Entries entries(raw);
  if (weights || values) {
    entries.add_pairs(words, values);
  } else {
    for (const py::handle word : iterate_words(words)) entries.add_word(word);
  }
  return OpenDictionary(without_gil([&] {
    Dictionary built = entries.build_words(options);
    if (fuzzy_index || miss_filter)
      built = Dictionary::from_bytes(with_indexes(built, {fuzzy_index, miss_filter}));
    if (weights) return entries.add_weights_to(built);
    return values ? entries.add_values_to(built) : built;
  }));
}

// Converts a Python path to a file name. As with Python's open(), "-" is an ordinary file and not
// standard input or output.
std::string file_named(py::handle path) {
  const auto name = py::module_::import("os").attr("fsencode")(path).cast<std::string>();
  if (name.find('\0') != std::string::npos) throw py::value_error("embedded null byte");
  return name == "-" ? "./-" : name;
}

// Accepts one path or an iterable of paths.
std::vector<std::string> paths_in(const py::object& given) {
  const bool is_one = py::isinstance<py::str>(given) || py::isinstance<py::bytes>(given) ||
                      py::hasattr(given, "__fspath__");
  std::vector<std::string> paths;
  for (const py::handle path : is_one ? py::make_tuple(given) : py::tuple(given))
    paths.push_back(file_named(path));
  return paths;
}

// Converts a column, given as a title, a number from 1 or None, to the string that Columns takes.
std::string column_named(const py::object& column) {
  if (column.is_none()) return {};
  return py::isinstance<py::str>(column) ? to_text(column).bytes
                                         : std::string(py::repr(whole_number(column)));
}

// Accepts one column or an iterable of columns.
std::vector<std::string> columns_named(const py::object& given) {
  const bool is_many = py::isinstance<py::iterable>(given) && !py::isinstance<py::str>(given) &&
                       !py::isinstance<py::bytes>(given);
  std::vector<std::string> columns;
  for (const py::handle column : is_many ? py::tuple(given) : py::make_tuple(given))
    columns.push_back(column_named(py::reinterpret_borrow<py::object>(column)));
  return columns;
}

using SomeColumns = Typed<"Union[str, int, Iterable[Union[str, int]]]">;
using Paths = Typed<"Union[_Path, Iterable[_Path]]">;
using Column = Typed<"Union[str, int, None]">;

OpenDictionary compile_files(
    const Paths& inputs, const Typed<"_Path">& output, bool weights, bool values, bool ids,
    const Choice<"_Layout">& layout, bool raw, const std::string& encoding,
    const Paths& frequencies, std::uint64_t memory, bool as_words,
    const Choice<"Literal['refuse', 'first', 'last']">& repeats, unsigned threads,
    const Typed<"Optional[_Path]">& temp_dir, const Column& word_column,
    const Column& weight_column, const Column& value_column, const std::string& comments,
    bool fuzzy_index, bool miss_filter, bool analyses, const std::string& language,
    const Typed<"Optional[Mapping[str, str]]">& about, bool linked, bool records,
    const SomeColumns& search_columns, const SomeColumns& filter_columns,
    const std::string& alias_separator, const Typed<"Optional[_Path]">& costs) {
  std::vector<std::string> warnings;
  const std::vector<std::string> lists = paths_in(inputs);
  if (lists.empty())
    throw Error(ErrorCode::kInvalidArgument, "nothing to compile; name a word list");
  const std::string file = file_named(output);
  CompileOptions options;
  options.input = {.encoding = encoding, .raw = raw, .as_words = as_words, .comments = comments};
  options.columns = {column_named(word_column), column_named(weight_column),
                     column_named(value_column)};
  options.ids = ids;
  options.weights = weights;
  options.values = values;
  options.frequencies = paths_in(frequencies);
  options.memory = memory;
  options.layout = layout_named(layout.name);
  options.repeats = repeats_named(repeats.name);
  options.threads = threads;
  options.indexes = {fuzzy_index, miss_filter};
  options.analyses = analyses;
  options.linked = linked;
  options.records = records;
  options.record_columns = {columns_named(search_columns), columns_named(filter_columns),
                            alias_separator};
  options.language = language;
  for (const auto& [key, value] : about.is_none() ? py::dict() : py::dict(about)) {
    options.about.emplace_back(to_text(py::reinterpret_borrow<py::object>(key)).bytes,
                               to_text(py::reinterpret_borrow<py::object>(value)).bytes);
  }
  options.vocabulary = python_term;
  if (!temp_dir.is_none()) options.temporary_folder = file_named(temp_dir);
  if (!costs.is_none()) options.costs = file_named(costs);
  options.on_progress = [check = make_signal_check()](auto&&...) { check(); };
  options.on_warning = [&](const std::string& message) { warnings.push_back(message); };
  OpenDictionary compiled{without_gil([&] { return compile(lists, file, options); })};
  compiled.note_file(file);
  for (const std::string& message : warnings)
    py::module_::import("warnings").attr("warn")(to_str(message));
  return compiled;
}

}  // namespace

void define_building(py::module_& module, DictionaryClass& dictionary) {
  define_function(
      module, "build", build_dictionary, "words"_a, py::kw_only(), "weights"_a = false,
      "values"_a = false, "ids"_a = false, "layout"_a = "fast", "raw"_a = false,
      "fuzzy_index"_a = false, "miss_filter"_a = false,
      "Makes a dictionary in memory, from words in any order. With weights or values, they "
      "come as a mapping or as pairs.");
  const std::string rest =
      ", ids: bool = False, layout: _Layout = 'fast', raw: bool = False, fuzzy_index: bool = "
      "False, miss_filter: bool = False) -> Dictionary";
  declare_overloads(
      "", "build",
      {"(words: Iterable[_Text], *, weights: Literal[False] = False, values: Literal[False] = "
       "False" +
           rest,
       "(words: Union[Mapping[_Key, int], Iterable[tuple[_Key, int]]], *, weights: bool" + rest,
       "(words: Union[Mapping[_Key, _Text], Iterable[tuple[_Key, _Text]]], *, values: bool" +
           rest});
  define_function(
      module, "compile", compile_files, "inputs"_a, "output"_a, py::kw_only(), "weights"_a = false,
      "values"_a = false, "ids"_a = false, "layout"_a = "fast", "raw"_a = false, "encoding"_a = "",
      "frequencies"_a = py::tuple(), "memory"_a = kDefaultMemory, "as_words"_a = false,
      "repeats"_a = "refuse", "threads"_a = 0, "temp_dir"_a = py::none(),
      "word_column"_a = py::none(), "weight_column"_a = py::none(), "value_column"_a = py::none(),
      "comments"_a = "", "fuzzy_index"_a = false, "miss_filter"_a = false, "analyses"_a = false,
      "language"_a = "", "about"_a = py::none(), "linked"_a = false, "records"_a = false,
      "search_columns"_a = py::tuple(), "filter_columns"_a = py::tuple(), "alias_separator"_a = "",
      "costs"_a = py::none(),
      "Compiles word lists, records or a Hunspell dictionary into a file, as `minlex compile` "
      "does.");
  dictionary.def(
      "save",
      [](const OpenDictionary& self, const Typed<"_Path">& path) {
        const std::string file = file_named(path);
        without_gil([&] { save(self.file(), file); });
      },
      "path"_a, "Writes the dictionary's file. After any failure, the old one is still whole.");
}

}  // namespace minlex::python
